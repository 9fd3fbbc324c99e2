import "base" Data.List

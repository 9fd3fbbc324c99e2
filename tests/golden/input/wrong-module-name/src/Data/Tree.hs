module Tree where

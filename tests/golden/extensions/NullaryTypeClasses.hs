class Assumed

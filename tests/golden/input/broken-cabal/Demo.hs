module Demo where

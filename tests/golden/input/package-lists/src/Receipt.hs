module Receipt where

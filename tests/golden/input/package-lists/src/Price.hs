module Price where

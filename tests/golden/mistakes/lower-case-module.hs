module shapes where

data User = User {name :: String, age :: !Int} | Robot {serial :: Int}

guest = User {nmae = "guest", age = 1}

baby = User {name = "baby"}

twice = Robot {serial = 1, serial = 2}

mixed user = user {name = "x", serial = 1}

older user = user {age = "old"}

listed user = user {guest = 1}

Shelf: Our books
Empty: The shelf is empty.
Available: On the shelf
LentUntil day@Day: Lent until #{show day}
Welcome name@Text: Welcome to #{name}

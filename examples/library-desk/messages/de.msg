Shelf: Unsere Bücher
Empty: Das Regal ist leer.
Available: Im Regal
LentUntil day: Verliehen bis #{show day}
Welcome name: Willkommen bei #{name}

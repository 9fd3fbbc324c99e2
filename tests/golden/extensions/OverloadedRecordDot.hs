city person address = person.address

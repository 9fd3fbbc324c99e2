-- café is fine here
drink = "café"

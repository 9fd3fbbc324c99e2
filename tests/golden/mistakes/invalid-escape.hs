folder = "C:\Users"

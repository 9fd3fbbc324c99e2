pick (#) f name = f #name

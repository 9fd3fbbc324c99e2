Hello name: Hallo, #{name}

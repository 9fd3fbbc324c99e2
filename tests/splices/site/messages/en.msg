# The main language.
Hello name@Text: Hello, #{name}
Count name@Text n@Int: #{name} has #{show n}
Bye: Bye

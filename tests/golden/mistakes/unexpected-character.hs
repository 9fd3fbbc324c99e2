greeting = «hello»

quote = '''

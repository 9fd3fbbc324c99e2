poem =
  """
  one "line"
    and another
  """

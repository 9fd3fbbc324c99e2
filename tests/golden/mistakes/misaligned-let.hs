area r =
  let scale = 3
     square = r * r
  in scale * square

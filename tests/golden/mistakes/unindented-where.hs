area r = scale * r
where scale = 3

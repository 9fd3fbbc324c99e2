describe n = match n with
  | 0 -> "none"
  | _ -> "some"

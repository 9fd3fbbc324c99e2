doubled = map (fun x -> 2 * x) [1, 2]

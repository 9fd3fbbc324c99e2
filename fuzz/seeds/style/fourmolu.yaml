indentation: 2
column-limit: 80
function-arrows: leading
comma-style: trailing
import-export-style: diff-friendly
import-grouping:
  - name: Data
    rules:
      - glob: "Data.**"
        qualified: yes
        priority: 3
  - rules:
      - match: local-modules
haddock-style: single-line
let-style: inline
unicode: detect
fixities:
  - infixr 5 <+>, `plus`
reexports:
  - module "lens" Control.Lens exports Control.Lens.At

data Never

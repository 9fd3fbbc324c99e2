pure []

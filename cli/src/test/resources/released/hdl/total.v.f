total.v

total.vhd

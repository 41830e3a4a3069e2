"""Site files, tables and flow records as people save them."""

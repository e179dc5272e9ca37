"""Wind loads by IS 875 (Part 3):2015, in SI units."""

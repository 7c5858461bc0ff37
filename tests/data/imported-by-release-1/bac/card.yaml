# Your card. Correct it freely: importing again never changes it.
extends: nicaragua-bonificacion  # The issuer's rules. Any of them can be overridden below.

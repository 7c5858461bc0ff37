# Your card. Correct it freely: importing again never changes it.
extends: bbva  # The issuer's rules. Any of them can be overridden below.

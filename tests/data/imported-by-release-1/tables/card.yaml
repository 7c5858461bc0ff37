# Your card. Correct it freely: importing again never changes it.
extends: cencosud  # The issuer's rules. Any of them can be overridden below.
closing_day: 20  # The day of the month on which the statement closes.
due_day: 15  # The first such day after the closing is the due date.

# What the bank printed. Correct it freely: importing again never changes it.
- closing_date: 2026-01-15
  due_date: 2026-02-09
  currency: NIO
  previous_balance: 3060.00
  interest: 41.25
  minimum_payment: 410.00
  full_payment: 2150.00
  balance: 2191.25
  movements:
    - {date: 2025-12-28, description: "PANADERÍA EL SOL, MANAGUA", amount: 1800.00, type: purchase}
    - {date: 2026-01-05, description: "SU PAGO RECIBIDO GRACIAS", amount: 3000.00, type: payment}
    - {date: 2026-01-10, description: "ALMACEN CUOTA:02/12", amount: 350.00, type: cuota, cuotas: "2 de 12"}
    - {date: 2026-01-15, description: "BONIFICACION PAGO SALDO", amount: -60.00, type: interest}
- closing_date: 2026-01-15
  due_date: 2026-02-09
  currency: USD
  previous_balance: 0.00
  interest: 0.22
  minimum_payment: 10.00
  full_payment: 19.59
  balance: 19.81
  movements:
    - {date: 2026-01-02, description: "MUSICA EN LINEA", amount: 20.00, type: purchase}
    - {date: 2026-01-03, description: "MUSICA EN LINEA", amount: 0.41, type: refund}

# What the bank printed. Correct it freely: importing again never changes it.
- closing_date: 2025-11-10
  due_date: 2025-12-05
  period_start: 2025-10-11
  currency: PEN
  previous_balance: 2462.62
  interest_adjustment: 0.00
  payments: 1555.40
  purchases: 2626.52
  refunds: 0.00
  cash: 0.00
  interest: 133.25
  interest_if_total: 200.22
  moratory_interest: 0.00
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 20.00
  itf: 0.00
  cuotas: 1219.36
  cuota_interest: 138.47
  revolving_capital: 3533.74
  minimum_capital: 98.16
  minimum_payment: 1470.77
  full_payment: 4973.32
  credit_line: 20000.00
  rates:
    purchase: 69.99
    cash: 104.99
    moratory: 12.51
  movements:
    - {date: 2025-10-11, description: "BODEGA SAN MARTIN", amount: 109.42, type: purchase}
    - {date: 2025-10-11, description: "MERCADO 3 DE MAYO", amount: 39.32, type: purchase}
    - {date: 2025-10-13, description: "PANADERIA 24", amount: 958.79, type: purchase, cuotas: 6, tea: 0.00}
    - {date: 2025-10-14, description: "CINE NORTE", amount: 127.67, type: purchase}
    - {date: 2025-10-14, description: "CEVICHERIA EL MUELLE", amount: 8.01, type: purchase}
    - {date: 2025-10-14, description: "PAGO RECIBIDO", amount: 57.77, type: payment}
    - {date: 2025-10-17, description: "PANADERIA 24", amount: 121.92, type: purchase}
    - {date: 2025-10-18, description: "CINE NORTE", amount: 159.01, type: purchase}
    - {date: 2025-10-20, description: "BODEGA SAN MARTIN", amount: 71.18, type: purchase}
    - {date: 2025-10-22, description: "PAGO RAPIDO*LIBRERIA", amount: 113.89, type: purchase}
    - {date: 2025-10-23, description: "PAGO RAPIDO*LIBRERIA", amount: 18.37, type: purchase}
    - {date: 2025-10-23, description: "PAGO RECIBIDO", amount: 1497.63, type: payment}
    - {date: 2025-10-24, description: "MERCADO 3 DE MAYO", amount: 138.99, type: purchase}
    - {date: 2025-10-24, description: "TAXI LIMA", amount: 8.00, type: purchase}
    - {date: 2025-10-24, description: "TAXI LIMA", amount: 8.00, type: purchase}
    - {date: 2025-10-25, description: "CINE NORTE", amount: 109.75, type: purchase}
    - {date: 2025-10-25, description: "TAXI LIMA", amount: 121.21, type: purchase}
    - {date: 2025-10-26, description: "BODEGA SAN MARTIN", amount: 149.36, type: purchase}
    - {date: 2025-10-26, description: "MERCADO 3 DE MAYO", amount: 41.18, type: purchase}
    - {date: 2025-10-27, description: "CINE NORTE", amount: 227.52, type: purchase, cuotas: 12, tea: 59.99}
    - {date: 2025-10-28, description: "BODEGA SAN MARTIN", amount: 156.87, type: purchase}
    - {date: 2025-10-28, description: "CEVICHERIA EL MUELLE", amount: 1180.89, type: purchase, cuotas: 6, tea: 59.99}
    - {date: 2025-10-30, description: "BODEGA SAN MARTIN", amount: 117.00, type: purchase}
    - {date: 2025-10-31, description: "GRIFO EL SOL", amount: 33.45, type: purchase}
    - {date: 2025-10-31, description: "TAXI LIMA", amount: 22.80, type: purchase}
    - {date: 2025-11-03, description: "CEVICHERIA EL MUELLE", amount: 149.73, type: purchase}
    - {date: 2025-11-03, description: "MERCADO 3 DE MAYO", amount: 156.42, type: purchase}
    - {date: 2025-11-04, description: "CINE NORTE", amount: 156.87, type: purchase}
    - {date: 2025-11-05, description: "PAGO RAPIDO*LIBRERIA", amount: 99.85, type: purchase}
    - {date: 2025-11-06, description: "PANADERIA 24", amount: 73.90, type: purchase}
    - {date: 2025-11-06, description: "MERCADO 3 DE MAYO", amount: 154.09, type: purchase}
    - {date: 2025-11-07, description: "GRIFO EL SOL", amount: 44.79, type: purchase}
    - {date: 2025-11-08, description: "PANADERIA 24", amount: 115.47, type: purchase}
    - {date: 2025-11-10, description: "SEGURO DE DESGRAVAMEN 10-11-2025", amount: 20.00, type: insurance}
  cuota_rows:
    - {date: 2025-04-21, amount: 1690.30, number: 7, cuotas: 10, tea: 54.99, capital: 181.41, interest: 28.50, cuota: 209.91, description: "CINE NORTE"}
    - {date: 2025-05-28, amount: 1181.15, number: 6, cuotas: 6, tea: 0.00, capital: 196.90, interest: 0.00, cuota: 196.90, description: "BODEGA SAN MARTIN"}
    - {date: 2025-07-27, amount: 786.32, number: 4, cuotas: 12, tea: 0.00, capital: 65.52, interest: 0.00, cuota: 65.52, description: "PANADERIA 24"}
    - {date: 2025-08-25, amount: 603.52, number: 3, cuotas: 3, tea: 59.99, capital: 212.39, interest: 8.50, cuota: 220.89, description: "CEVICHERIA EL MUELLE"}
    - {date: 2025-09-23, amount: 376.66, number: 2, cuotas: 18, tea: 59.99, capital: 15.66, interest: 14.70, cuota: 30.36, description: "CINE NORTE"}
    - {date: 2025-09-28, amount: 432.93, number: 2, cuotas: 6, tea: 59.99, capital: 68.69, interest: 14.83, cuota: 83.52, description: "FARMACIA CENTRAL"}
    - {date: 2025-10-28, amount: 1180.89, number: 1, cuotas: 6, tea: 59.99, capital: 167.82, interest: 60.06, cuota: 227.88, description: "CEVICHERIA EL MUELLE"}
    - {date: 2025-10-27, amount: 227.52, number: 1, cuotas: 12, tea: 59.99, capital: 12.71, interest: 11.88, cuota: 24.59, description: "CINE NORTE"}
    - {date: 2025-10-13, amount: 958.79, number: 1, cuotas: 6, tea: 0.00, capital: 159.79, interest: 0.00, cuota: 159.79, description: "PANADERIA 24"}
- closing_date: 2025-11-10
  due_date: 2025-12-05
  period_start: 2025-10-11
  currency: USD
  previous_balance: 5.40
  interest_adjustment: 0.00
  payments: 5.40
  purchases: 17.86
  refunds: 0.00
  cash: 0.00
  interest: 0.00
  interest_if_total: 0.00
  moratory_interest: 0.00
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 0.00
  itf: 0.00
  cuotas: 0.00
  cuota_interest: 0.00
  minimum_capital: 10.00
  minimum_payment: 10.00
  full_payment: 17.86
  rates:
    purchase: 69.99
    cash: 83.99
    moratory: 9.90
  movements:
    - {date: 2025-10-19, description: "MUSICA EN LINEA (MON.ORIG. S/ 27.", amount: 17.86, type: purchase}
    - {date: 2025-10-23, description: "PAGO RECIBIDO", amount: 5.40, type: payment}
  cuota_rows: []

# Six statements from the simulated bank of benchmarks/faults, with their movements.
- closing_date: 2024-11-15
  due_date: 2024-12-10
  previous_balance: 0.00
  payments: 0.00
  purchases: 86.91
  cash: 0.00
  interest: 3.32
  moratory_interest: 0.00
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 0.16
  cuotas: 0.00
  minimum_payment: 33.48
  full_payment: 87.07
  balance: 90.39
  movements:
  - {date: 2024-10-27, description: FERRETERIA LUNA, amount: 86.91}
  - {date: 2024-11-15, description: INTERESES COMPENSATORIOS, amount: 3.32}
  - {date: 2024-11-15, description: SEGURO DE DESGRAVAMEN, amount: 0.16}
- closing_date: 2024-12-15
  due_date: 2025-01-10
  previous_balance: 90.39
  payments: 33.48
  purchases: 318.48
  cash: 0.00
  interest: 14.69
  moratory_interest: 0.00
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 0.73
  cuotas: 0.00
  minimum_payment: 45.42
  full_payment: 380.53
  balance: 390.81
  movements:
  - {date: 2024-11-16, description: SUPERMERCADO SOL, amount: 16.86}
  - {date: 2024-11-19, description: GRIFO EL PINO, amount: 45.47}
  - {date: 2024-11-21, description: POLLERIA LA BRASA, amount: 22.31}
  - {date: 2024-11-24, description: LIBRERIA NORTE, amount: 18.88}
  - {date: 2024-11-28, description: PANADERIA TRIGO, amount: 48.84}
  - {date: 2024-11-29, description: FARMACIA SUR, amount: 15.88}
  - {date: 2024-11-30, description: MERCADO CENTRAL, amount: 74.83}
  - {date: 2024-11-30, description: CINE ESTRELLA, amount: 7.50}
  - {date: 2024-12-05, description: PAGO BANCA MOVIL, amount: -33.48}
  - {date: 2024-12-13, description: OPTICA VISION, amount: 67.91}
  - {date: 2024-12-15, description: INTERESES COMPENSATORIOS, amount: 14.69}
  - {date: 2024-12-15, description: SEGURO DE DESGRAVAMEN, amount: 0.73}
- closing_date: 2025-01-15
  due_date: 2025-02-10
  previous_balance: 390.81
  payments: 45.42
  purchases: 75.68
  cash: 0.00
  interest: 24.68
  moratory_interest: 0.00
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 1.21
  cuotas: 0.00
  minimum_payment: 55.89
  full_payment: 443.78
  balance: 446.96
  movements:
  - {date: 2024-12-25, description: POLLERIA LA BRASA, amount: 39.64}
  - {date: 2024-12-25, description: CINE ESTRELLA, amount: 36.04}
  - {date: 2025-01-02, description: PAGO RECIBIDO, amount: -45.42}
  - {date: 2025-01-15, description: INTERESES COMPENSATORIOS, amount: 24.68}
  - {date: 2025-01-15, description: SEGURO DE DESGRAVAMEN, amount: 1.21}
- closing_date: 2025-02-15
  due_date: 2025-03-10
  previous_balance: 446.96
  payments: 55.89
  purchases: 342.01
  cash: 0.00
  interest: 30.47
  moratory_interest: 0.00
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 1.52
  cuotas: 0.00
  minimum_payment: 62.54
  full_payment: 759.21
  balance: 765.07
  movements:
  - {date: 2025-01-29, description: FERRETERIA LUNA, amount: 26.17}
  - {date: 2025-02-02, description: CINE ESTRELLA, amount: 91.10}
  - {date: 2025-02-05, description: OPTICA VISION, amount: 59.11}
  - {date: 2025-02-09, description: PAGO, amount: -55.89}
  - {date: 2025-02-11, description: SUPERMERCADO SOL, amount: 112.39}
  - {date: 2025-02-14, description: PANADERIA TRIGO, amount: 53.24}
  - {date: 2025-02-15, description: INTERESES COMPENSATORIOS, amount: 30.47}
  - {date: 2025-02-15, description: SEGURO DE DESGRAVAMEN, amount: 1.52}
- closing_date: 2025-03-15
  due_date: 2025-04-10
  previous_balance: 765.07
  payments: 410.00
  purchases: 263.70
  cash: 0.00
  interest: 44.33
  moratory_interest: 0.02
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 2.40
  cuotas: 0.00
  minimum_payment: 76.75
  full_payment: 658.27
  balance: 665.52
  movements:
  - {date: 2025-02-17, description: POLLERIA LA BRASA, amount: 34.60}
  - {date: 2025-02-25, description: LIBRERIA NORTE, amount: 24.44}
  - {date: 2025-02-27, description: CINE ESTRELLA, amount: 107.81}
  - {date: 2025-03-06, description: SUPERMERCADO SOL, amount: 25.40}
  - {date: 2025-03-11, description: OPTICA VISION, amount: 19.86}
  - {date: 2025-03-12, description: MERCADO CENTRAL, amount: 51.59}
  - {date: 2025-03-12, description: PAGO, amount: -410.00}
  - {date: 2025-03-15, description: INTERESES COMPENSATORIOS, amount: 44.33}
  - {date: 2025-03-15, description: INTERES MORATORIO, amount: 0.02}
  - {date: 2025-03-15, description: SEGURO DE DESGRAVAMEN, amount: 2.40}
- closing_date: 2025-04-15
  due_date: 2025-05-10
  previous_balance: 665.52
  payments: 76.75
  purchases: 665.12
  cash: 0.00
  interest: 64.17
  moratory_interest: 0.00
  penalty: 0.00
  overdue: 0.00
  fees: 0.00
  insurance: 3.17
  cuotas: 0.00
  minimum_payment: 119.59
  full_payment: 1293.16
  balance: 1321.23
  movements:
  - {date: 2025-03-16, description: MERCADO CENTRAL, amount: 221.29}
  - {date: 2025-03-22, description: CINE ESTRELLA, amount: 191.82}
  - {date: 2025-03-28, description: PANADERIA TRIGO, amount: 16.83}
  - {date: 2025-04-01, description: LIBRERIA NORTE, amount: 43.87}
  - {date: 2025-04-03, description: FARMACIA SUR, amount: 120.73}
  - {date: 2025-04-05, description: PAGO, amount: -76.75}
  - {date: 2025-04-07, description: POLLERIA LA BRASA, amount: 9.70}
  - {date: 2025-04-07, description: GRIFO EL PINO, amount: 15.43}
  - {date: 2025-04-10, description: SUPERMERCADO SOL, amount: 39.83}
  - {date: 2025-04-14, description: FERRETERIA LUNA, amount: 5.62}
  - {date: 2025-04-15, description: INTERESES COMPENSATORIOS, amount: 64.17}
  - {date: 2025-04-15, description: SEGURO DE DESGRAVAMEN, amount: 3.17}

# How banks word their movements. Case, accents, punctuation and numbers don't count.
#
# A rule matches when the description has one of its `anywhere` phrases, or one of its `alone`
# phrases and otherwise only `neutral` words. So INTERESES DEL MES is the bank's, while
# INTERESES Y REGALOS SAC is a shop. An `opens` phrase must come first, and an `exactly` phrase
# must be all there is. The first rule that matches wins.

# Left out of a description, unless the phrase itself has them.
small: a al con de del el en for la las los of on para por su sus the tu x y your

# Each word stands for its other spellings.
spellings:
  adelanto: adel adelantos
  anual: annual
  avance: avances avanc
  cargo: cargos charge charges
  comision: com comis comisiones fee fees
  cuota: cuotas installment instalment
  desgravamen: desgrav desgr desg degravamen
  devolucion: dev devol devoluciones refund
  disposicion: disp dispos disposiciones
  efectivo: efec efect cash
  exceso: exc excesos
  extorno: ext extornos reverso reversa reversion reversal anulacion
  gasto: gastos
  interes: int intereses interest
  mantenimiento: mant mantto mto
  membresia: membrecia memb membership
  moratorio: moratorios moratoria morat
  pago: pagos pague payment
  penalidad: penalidades penalty penalizacion
  retiro: retiros withdrawal
  seguro: seg insurance
  tarjeta: tarj tarjetas tc tdc card

neutral: >-
  ahorros cta acumulados adelanto adicional agente amex anterior anual atm atraso avance banca banco
  bonificable bonificables cajero canal cargo ciclo clasica classic cobro comision compensatorio
  compensatorios compra compras consumo consumos contado cordobas corriente corrientes cred credit
  credito cuenta cuota deuda deudor deudores devengados devolucion diferido diferidos diners
  disposicion dolares efectivo exoneracion exterior extorno facturado facturados financiamiento gasto
  gold infinite interes internacional linea local mastercard mensual mes minimo monthly mora
  nacional nio no normal oro pago pen periodo platinum prima proyectado proyectados purchase
  purchases reembolso reintegro renovacion retiro revolvente revolventes rotativo s saldo servicio
  signature soles tarjeta tea titular total us usd uso vencido vencida ventanilla visa
  enero febrero marzo abril mayo junio julio agosto setiembre septiembre octubre noviembre diciembre
  ene feb mar abr may jun jul ago set sep oct nov dic

# What a bank charges. With a credit's sign, the same wording is that charge reversed.
claims:
  - kind: interest
    topic: interest_reversal
    anywhere: [bonificacion pago, bonificacion interes, bonif interes, extorno interes corrientes periodo]
    alone: [bonificacion, bonif]
  - kind: interest
    topic: moratory_interest
    anywhere: [interes moratorio, interes mora, moratory interes, late interes]
    alone: [moratorio]
  - kind: interest
    topic: liquidation_interest
    anywhere: [interes liquidacion]
    alone: [liquidacion interes]
  - kind: fee
    anywhere: [comision prepago, comision pago anticipado, comision cancelacion anticipada,
               comision precancelacion, penalidad prepago, comision emision,
               emision estado cuenta, poliza endosada, comision endoso]
    alone: [comision renovacion, emision tarjeta, renovacion plastico, endoso poliza]
  - kind: penalty
    anywhere:
      - penalidad pago
      - penalidad mora
      - penalidad atraso
      - penalidad incumplimiento
      - cargo administrativo mora
      - cargo mora
      - recargo mora
      - cargo pago tardio
      - cargo pago atrasado
      - comision pago tardio
      - comision pago atrasado
      - comision mora
      - late comision
      - late pago comision
      - late pago penalidad
    alone: [penalidad, pago tardio, pago atrasado, cargo atraso, gasto cobranza, gestion cobranza]
  - kind: insurance
    anywhere: [desgravamen, seguro saldo deudor, seguro deuda]
    alone: [seguro]
  - kind: tax
    anywhere: [impuesto transacciones financieras]
    alone: [itf, impuesto itf, imp itf, i t f]
  - kind: fee
    topic: value_maintenance
    anywhere: [mantenimiento valor]
    alone: [ajuste valor, deslizamiento]
  - kind: fee
    topic: membership
    anywhere: [comision membresia, comision anual membresia]
    alone: [membresia, anualidad, anual comision]
  - kind: fee
    topic: paper_statement
    anywhere: [envio fisico, estado cuenta fisico, eecc fisico, paper statement]
    alone: [envio estado cuenta, envio eecc, portes]
  - kind: fee
    topic: replacement
    anywhere: [reposicion tarjeta, reposicion plastico, duplicado tarjeta, tarjeta replacement]
    alone: [reposicion, replacement tarjeta]
  - kind: fee
    topic: returned_cheque
    anywhere: [cheque devuelto, cheque rechazado, cheque sin fondos, cheque protestado,
               devolucion cheque, rechazo cheque, returned cheque]
  - kind: fee
    topic: cash_fee
    anywhere:
      - comision disposicion
      - comision adelanto
      - comision avance
      - comision retiro
      - comision efectivo
      - comision uso cajero
      - comision uso canal
      - comision uso canales
      - comision cajero
      - comision atm
      - cargo retiro efectivo
      - efectivo advance comision
      - atm comision
    alone: [uso cajero, uso canal, uso canales, comision canal]
  - kind: fee
    anywhere:
      - comision por
      - comision exceso
      - comision sobregiro
      - comision mantenimiento
      - comision administracion
      - comision envio
      - comision reclamo
      - comision conversion
      - cargo exceso linea
      - cargo sobregiro
      - envio electronico estado cuenta
      - envio estado cuenta
    alone: [exceso linea, sobregiro, mantenimiento linea, mantenimiento cuenta, mantenimiento tarjeta]
  - kind: interest
    anywhere: [interes compensatorio, interes compensatorios, interes corrientes, interes corriente]
    alone: [interes, finance cargo]
  - kind: fee
    alone: [comision]
  - kind: cuota
    alone: [cuota mes]

# What the holder draws, other than purchases.
drawings:
  - kind: returned_payment
    anywhere: [pago devuelto, pago rechazado, pago extornado, pago revertido, pago anulado,
               returned pago, pago returned]
    opens: [extorno pago, devolucion pago, rechazo pago]
  - kind: reschedule
    anywhere: [reprogramacion deuda, reprogramacion saldo, refinanciamiento deuda,
               refinanciacion deuda, reestructuracion deuda, deuda reprogramada]
    alone: [reprogramacion, refinanciamiento, refinanciacion, reestructuracion]
  - kind: debt_transfer
    anywhere: [compra deuda, traslado deuda, compra saldo, consolidacion deuda, balance transfer]
  - kind: loan
    anywhere: [super avance, superavance, extracash, extrafinanciamiento]
    alone: [extra efectivo, extra financiamiento, prestamo]
  - kind: cash
    anywhere:
      - disposicion efectivo
      - disposicion pagoefectivo
      - retiro efectivo
      - avance efectivo
      - adelanto efectivo
      - retiro cajero
      - retiro atm
      - efectivo advance
      - efectivo retiro
      - atm retiro
    alone: [retiro, disposicion, avance]

# Wording that only a credit has. It tells which sign a file gives its credits.
credits:
  - kind: to_cuotas
    anywhere: [traslado cuota, pase cuota, paso cuota, conversion cuota, cambio cuota,
               cuotificacion, fraccionamiento, cuotealo, reprogramacion, refinanciamiento,
               refinanciacion, reestructuracion]
  - kind: plan_cancellation
    anywhere: [cancelacion anticipada, cancelacion cuota, cancelacion plan, precancelacion]
  - kind: refund
    anywhere: [devolucion compra, devolucion pronto pago, nota credito]
    opens: [devolucion, extorno, reembolso, reintegro, cashback]
  - kind: prepayment
    alone: [prepago, prepayment, pago anticipado]
  - kind: payment
    anywhere:
      - pago recibido
      - pago gracias
      - gracias pago
      - pago tarjeta web
      - pago tarjeta cred
      - pago banca movil
      - pago banca internet
      - pago received
      - pago thank you
    alone: [pago tarjeta, pago mes, pago minimo, pago total, pago contado, abono]
    exactly: [pago, pago efectivo, pago ventanilla, pago agente, pago cajero, pago banco]

# Mostly a credit, and now and then a charge. In a table with no signs, such a row is asked about.
either:
  - kind: payment
    opens: [transferencia, transf, abono, pago desde, pago via, pago web, pago app, pago internet,
            pago online, online pago, mobile pago, autopay, pago automatico, automatic pago]
    alone: [pago, deposito, deposit, ajuste, adjustment, transfer, return, credit]

# A credit that no rule knows is a payment, unless it has one of these.
refund_words: bonificacion cashback descuento devolucion extorno reembolso reintegro return

types:
  purchase: [compra, compras, consumo, consumos, pagoservic, purchases]
  cash: [efectivo, retiro, avance, disposicion, disposicion de efectivo, retiro de efectivo,
         avance de efectivo, adelanto de efectivo, cash advance, withdrawal]
  loan: [prestamo, super avance, superavance, extracash, extrafinanciamiento]
  debt_transfer: [compra de deuda, balance transfer]
  reversal: [cargo extornado, extorno de cargo]
  to_cuotas: [traslado a cuotas, pase a cuotas]
  returned_payment: [pago devuelto, pago rechazado]
  plan_cancellation: [cancelacion anticipada, cancelacion de cuotas]
  reschedule: [reprogramacion, refinanciamiento]
  charge: []
  refund: [devolucion, extorno, reembolso]
  payment: [pago, pagos]
  prepayment: [prepago, pago anticipado]
  interest: [interes, intereses]
  insurance: [seguro, desgravamen, seguro de desgravamen]
  fee: [comision, comisiones, membresia, fees]
  penalty: [penalidad, mora]
  tax: [impuesto, itf]
  cuota: [cuotas, installment, instalment]

channels:
  atm: [cajero, cajero automatico]
  other_atm: [otro cajero, cajero de otra red, cajero de otro banco]
  agent: [agente, cajero corresponsal, corresponsal]
  branch: [agencia, oficina, ventanilla, sucursal, tienda]
  main_branch: [agencia principal, oficina principal, sucursal principal]
  phone: [telefono, banca telefonica, telephone]
  global_net: [globalnet, cajero global net, cajero globalnet]
  online: [internet, web, app, en linea, banca movil, banca por internet]

# The words of tables: headings, titles, statuses and types. Case, accents, punctuation and the
# `small` words don't count. The wording of descriptions is in ../wording.yaml.

small: a al and de del el en for from in la las los mi mis my o of or su sus the to tu tus y your

# A column's field by its whole heading. Of two for one field, the earlier heading here is used.
headings:
  date: >-
    fecha operacion, fecha consumo, fecha compra, fecha transaccion, fecha movimiento, f operacion,
    f consumo, fec operacion, fec consumo, transaction date, trans date, operation date,
    purchase date, date, fecha, fecha hora, date time, datetime, fec, dia, day, date transaction,
    txn date, fecha mov, fecha oper, fecha op, fecha trans, fecha trx, f compra, f transaccion,
    fecha hora operacion, fecha hora transaccion, fecha autorizacion, authorized date, started date
  posted: >-
    posted, fecha proceso, f proceso, fec proceso, fecha procesamiento, posted date, post date,
    posting date, date posted, process date, fecha registro, fecha contable, fecha posteo,
    fecha valor, proceso, fecha proc, fecha aplicacion, fecha contabilizacion, f valor, value date,
    booking date, clearing date, settlement date, completed date, processed date, date processed
  description: >-
    description, descripcion, concepto, comercio, establecimiento, detalle, glosa,
    descripcion operacion, descripcion movimiento, detalle movimiento, detalle operacion,
    nombre comercio, merchant, payee, details, detail, desc, movimiento, movimientos, transaccion,
    transaction, operacion, memo, descripcion transaccion, detalle transaccion,
    transaction description, transaction details, merchant name, narrative
  type: >-
    type, tipo, tipo operacion, tipo movimiento, tipo transaccion, transaction type, kind,
    tipo mov, tipo trans, trans type
  direction: >-
    direction, direccion movimiento, sentido, naturaleza, cargo abono, abono cargo, debito credito,
    credito debito, debit credit, credit debit, debe haber, d c, c d, d h, dc, dh, dr cr, cr dr,
    db cr, cr db, drcr, deb cred, credit debit indicator, debit credit indicator
  sign: sign, signo
  status: >-
    status, estado, situacion, estatus, state, estado operacion, estado transaccion,
    estado movimiento, transaction status, resultado, condicion
  currency: >-
    currency, moneda, divisa, tipo moneda, mon, ccy, currency code, codigo moneda, cod moneda,
    moneda compra, moneda consumo, moneda operacion, moneda transaccion, transaction currency
  billed_currency: >-
    billed currency, billing currency, moneda facturacion, moneda facturada, moneda cargo,
    moneda cobro, moneda cuenta, moneda tarjeta, account currency, card currency
  original_currency: >-
    original currency, moneda original, moneda origen, foreign currency, divisa original
  cuotas: >-
    cuotas, n cuotas, no cuotas, nro cuotas, num cuotas, numero cuotas, installments, instalments,
    plazo, total cuotas, cuotas totales, cuotas pactadas, cantidad cuotas, cant cuotas,
    plazo meses, total installments, number installments, cuota, installment
  cuota_number: >-
    cuota number, n cuota, no cuota, nro cuota, num cuota, numero cuota, cuota n, cuota nro,
    cuota no, cuota actual, cuota facturada, cuota vigente, installment number, installment no
  cuotas_left: >-
    cuotas left, cuotas pendientes, cuotas restantes, cuotas por pagar, remaining installments
  tea: tea, tasa tea, tasa efectiva anual
  channel: channel, canal
  exchange_rate: exchange rate, tipo cambio, tasa cambio, tc, t c
  card: >-
    card, tarjeta, n tarjeta, no tarjeta, nro tarjeta, num tarjeta, numero tarjeta, card no,
    card number, last 4, card last 4, ultimos 4 digitos, ultimos digitos, terminacion,
    tarjeta credito, titular, tarjetahabiente, titular adicional, cardholder, card holder,
    card member, usuario

# The words of a heading of amounts, which may also name a currency and a side.
amounts:
  amount: amount, amounts, amt, monto, montos, importe, importes, valor
  total: total, precio, price, value
  charges: >-
    cargo, cargos, debito, debitos, debe, debit, debits, charge, charges, consumo, consumos,
    compras, purchases, retiro, retiros, withdrawal, withdrawals, egreso, egresos, salida, salidas,
    out, outflow
  credits: >-
    abono, abonos, credito, creditos, haber, credit, credits, pago, pagos, payment, payments,
    deposito, depositos, deposit, deposits, ingreso, ingresos, entrada, entradas, inflow
  billed: facturado, facturacion, cobrado, cargado, billed, billing, charged, liquidado, convertido
  original: original, origen, foreign
  cuota: cuota, installment, instalment
  balance: saldo, balance, disponible, available
  filler: >-
    operacion, transaccion, transaction, movimiento, compra, moneda, currency, mes, mensual,
    monthly, running, acumulado, contable, actual, money, linea

# A heading with one of these can't change a movement, whatever figures it holds.
harmless: >-
  referencia ref reference id folio numero nro num n no number item correlativo secuencia codigo
  cod code autorizacion authorization auth voucher comprobante boleta factura documento doc ruc dni
  receipt recibo
  cantidad quantity igv iva acumulado fila row mcc puntos points
  millas miles ciudad city pais country lugar location direccion address distrito provincia
  departamento zip postal telefono phone hora time mes month ano year periodo period ciclo cuenta
  account banco bank producto product marca brand tarjeta card comercio merchant terminal lote
  oficina agencia sucursal cambio tc exchange rate tasa tem tcea linea limite limit conciliado
  revisado internacional international cashback recurrente contactless nombre name cliente

categories: categoria categorias category subcategoria subcategory rubro giro grupo group

# People add these columns to a table, be it their own or the bank's. No bank says in them what a
# row is.
personal: >-
  nota note comentario comment etiqueta tag label quien who persona person people responsable dueno
  owner parte share split reembolsable reimbursable reimbursed deducible deductible pagado paid
  unpaid checked visto revisar review prioridad priority semana week garantia warranty bonus ahorro
  savings medio metodo method forma unitario unit unidades fijo fixed variable personal aprox approx
  basico lujo capricho estimado estimated falta debo listo done check
# Nor in a column, a title or a subtotal with one of these.
everyday: >-
  proyecto project presupuesto presupuestado budget budgeted meta goal mitad half compartido shared
  necesario necesidad gusto antojo need want esencial essential km kilometraje odometro litro galones
  rating calificacion yo mio mine mama papa mom dad esposa esposo pareja wife husband partner hijo
  hija kid nino bebe hermano hermana amigo friend familia family casa house hogar home depa alquiler
  rent colegio school universidad trabajo work comida food mercado groceries viaje trip vacaciones
  vacation navidad christmas cumple cumpleanos birthday boda wedding regalo gift fiesta mudanza
  mascota pet carro gasolina ocio salud health transporte transport ropa perro gato bebida salida
  imprevisto hormiga quincena suscripciones subscription delivery taxi restaurantes medicina deporte
  libro tecnologia belleza diversion entretenimiento utilities bills fun misc varios

# What the words of a title, a sheet's name, a status or a type say. Plurals and the feminine of
# participles are understood.
senses:
  neutral: >-
    detalle, detail, lista, listado, list, ultimo, ultima, reciente, recent, latest, deudor,
    acreedor, utilizado, capital, brought, recibido, received, made, nuevo, nueva, new, mes, month, periodo,
    period, ciclo, cycle, actual, current, este, esta, this, dia, day, hoy, ayer, today, yesterday,
    semana, general, cuenta, account, estado cuenta, statement, banco, bank, credito, credit,
    debito, debit, visa, mastercard, amex, american express, diners, oro, gold, clasica, classic,
    platinum, signature, infinite, black, moneda, currency, nacional, local,
    domestic, expresado, pos, web, internet, online, ecommerce, presencial,
    contactless, virtual, app, normal, regular, directo, directa, revolvente, rotativo, sin cuota,
    una cuota, contado, n, nro, num, numero, terminada, ending, hoja,
    lo que, por favor,
    sheet, es, is, us, por, con, on, nuevo sol, americano, enero, febrero, marzo, abril, mayo, junio, julio,
    agosto, setiembre, septiembre, octubre, noviembre, diciembre, january, february, march, april,
    may, june, july, august, september, october, november, december, ene, feb, mar, abr, jun, jul,
    ago, set, sep, oct, nov, dic, jan, apr, aug, dec, lunes, martes, miercoles, jueves, viernes,
    sabado, domingo, supermercado, restaurante, alimentacion, comida, transporte, viaje, salud,
    farmacia, educacion, entretenimiento, combustible, hogar, ropa, vacacion, groceries,
    restaurant, dining, travel, health, shopping, entertainment
  other: otro, otra, other
  abroad: exterior, extranjero, internacional, international, abroad
  rows: movimiento, operacion, transaccion, transaction, activity, historial, history
  all: todo, toda, all, consolidado, completo
  page: >-
    pagina, pag, page, continua, continuacion, continued, viene, vienen, van, pasan, gracias, thank, ver mas,
    www, impreso, generado, printed
  none: no hay, no tiene, no registra, sin movimiento, no transaction, no pending, ninguno, none
  holder: titular, adicional, principal, primary, additional, supplementary
  card: tarjeta, card, tarjetahabiente, cardholder
  # A title with a common name is a holder's.
  name: >-
    ana, maria, rosa, carmen, lucia, juana, elena, julia, sofia, patricia, claudia, andrea, juan,
    jose, luis, carlos, jorge, miguel, pedro, victor, manuel, cesar, diego, daniel, david, mario,
    garcia, rodriguez, lopez, martinez, gonzalez, gonzales, hernandez, perez, sanchez, ramirez,
    torres, flores, diaz, vasquez, rojas, chavez, mendoza, ramos, castillo, espinoza, gutierrez,
    vargas, fernandez, ruiz, gomez, morales, reyes, cruz, quispe, mamani, huaman, silva, castro
  local: mn, m n, moneda nacional, moneda local, local currency
  foreign: me, m e, moneda extranjera, foreign currency
  other_currency: eur, euro, gbp, libra, peso, mxn, cop, clp, ars, brl, real, crc, colones, cad,
    otra moneda
  charges: cargo, debitos, debits, charge, nota debito, egreso, gasto, cobro, expense
  credits: >-
    abono, creditos, credits, ingreso, deposito, deposit, favor, acreditacion, abonaste
  either: ajuste, adjustment, transferencia, transfer, regularizacion
  purchase: >-
    compra, compraste, consumo, purchase, sale, pago servicio, pago con tarjeta, cargo recurrente,
    debito automatico
  cash: >-
    efectivo, disposicion, retiro, avance, adelanto, cajero, atm, cash, cash advance, withdrawal
  payment: pago, pagaste, payment, pago efectivo
  refund: >-
    devolucion, extorno, reembolso, reintegro, reverso, reversion, anulacion, refund, return,
    reversal, nota credito, cashback, bonificacion, contracargo, chargeback
  interest: interes, interest
  insurance: seguro, insurance, desgravamen
  fee: comision, fee, membresia
  penalty: penalidad, penalty
  tax: impuesto, itf, tax
  cuota: cuota, installment, instalment
  billed: >-
    realizado, efectuado, procesado, facturado, confirmado, completado, completa, aplicado, liquidado, contabilizado,
    registrado, aprobado, aceptado, exitoso, exitosa, ejecutado, cobrado, pagado, posteado,
    revisado, verificado, reviewed, verified, checked,
    conciliado, finalizado, ok, billed, posted, cleared, settled, completed, complete, processed,
    approved, booked, confirmed, reconciled, paid, success, successful
  pending: >-
    pendiente, proceso, procesando, por procesar, sin procesar, no procesado, pendiente procesar,
    pendiente confirmacion, pendiente confirmar, por confirmar, no confirmado, por aplicar,
    no aplicado, por liquidar, espera, reserva saldo, retenido, retencion, transito, flotante,
    autorizado, autorizacion, preautorizado, preautorizacion, pre autorizado, pre autorizacion,
    programado, pending, processing, authorized, authorised, authorization, hold, held, uncleared,
    unposted, not posted, scheduled, rechazado, rechazo, denegado, declinado, fallido, no aprobado,
    no autorizado, no realizado, expirado, declined, denied, rejected, failed, expired
  reversed: anulado, revertido, reversado, extornado, reversed, reverted, void, voided
  skip: skip, omitir
  # These bear on whether or how a row is billed, and don't say which way. In Peru, `cancelado`
  # is also “paid”. What is `no facturado` may be posted, and only wait for the closing.
  doubtful: >-
    cancelado, cancelled, canceled, devuelto, reembolsado, refunded, returned, disputa, disputed,
    dispute, reclamo, reclamado, observado, revision, bloqueado, no facturado, por facturar,
    sin facturar, pendiente facturar, pendiente facturacion, unbilled, proximo, proxima, futuro,
    futura, por vencer, upcoming, cronograma, simulacion, proyeccion, duplicado, duplicate,
    card payment, error, provisional, preliminar, preliminary, cola, por conciliar
  # A line with one of these gives a fact about the account.
  fact: >-
    fecha, date, ultimo dia, vencimiento, vence, due, cierre, corte, minimo, minimum, pago mes,
    pago total, pago contado, pago minimo, minimum payment,
    tipo cambio, exchange rate, linea, limite, limit, disponible,
    available, tasa, tea, tcea, punto, point, milla, informacion, information, resumen,
    summary
  # These are no movements even with a date.
  figure: >-
    linea credito, linea disponible, limite credito, credito disponible, saldo disponible,
    deuda total, monto minimo, interes si paga, credit limit, available credit, available balance,
    minimum payment due
  amount: monto, importe, amount
  total: total, tot, subtotal, sub total, suma, sum, gran total, grand total
  balance: saldo, balance, saldo favor, deuda, pagar, saldo intereses gastos
  # With a balance, a total or a statement, these make it the previous balance.
  previous: anterior, ant, previo, inicial, previous, prior, opening, beginning, starting, forward
  closing: >-
    saldo final, saldo actual, saldo corte, saldo cierre, nuevo saldo, saldo total,
    closing balance, ending balance

# A cell that is just one of these gives the direction. `C` may be cargo or crédito.
sides:
  charge: >-
    debito, debit, debe, d, db, dr, deb, dbit, cargo, car, salida, out, nd,
    enviado, en contra, aumenta
  credit: >-
    credito, credit, haber, h, cr, cre, cred, crdt, abono, a, ab, abo, entrada, in, nc,
    recibido, a favor, disminuye

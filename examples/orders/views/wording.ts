// What the order form says of a mistake, in each language.

import { language, messages } from 'reqbind'

/** By a field's name and the rule that it broke, by its name alone, or by the rule alone. */
const ENGLISH = {
  customerId: 'Choose a customer.',
  reference: 'Enter a reference.',
  'reference maxLength': 'Use at most # characters.',
  deliverBy: 'Enter a date.',
  'deliverBy custom': 'Choose a date that has not passed.',
  lines: 'Add at least one item.',
  item: 'Choose an item.',
  quantity: 'Enter a whole number from 1 to 99.',
  attachment: 'Choose a file of at most 2 MB.',
  maxLength: 'Use at most # characters.',
  other: 'Correct this field.',
  notice: 'Correct the marked fields. Any file must be attached again.',
}

const GERMAN: typeof ENGLISH = {
  customerId: 'Wählen Sie einen Kunden.',
  reference: 'Geben Sie eine Referenz ein.',
  'reference maxLength': 'Verwenden Sie höchstens # Zeichen.',
  deliverBy: 'Geben Sie ein Datum ein.',
  'deliverBy custom': 'Wählen Sie ein Datum, das nicht in der Vergangenheit liegt.',
  lines: 'Fügen Sie mindestens einen Artikel hinzu.',
  item: 'Wählen Sie einen Artikel.',
  quantity: 'Geben Sie eine ganze Zahl von 1 bis 99 ein.',
  attachment: 'Wählen Sie eine Datei mit höchstens 2 MB.',
  maxLength: 'Verwenden Sie höchstens # Zeichen.',
  other: 'Korrigieren Sie dieses Feld.',
  notice: 'Korrigieren Sie die markierten Felder. Eine Datei müssen Sie erneut anhängen.',
}

export const WORDING = { en: ENGLISH, de: GERMAN }

export const locale = language(['en', 'de'])

export const translated = messages({ locale }, ({ path, rule }, { locale }) => {
  const texts: Record<string, string> = WORDING[locale]
  const field = path?.filter((step) => typeof step === 'string').at(-1)
  const text = texts[`${field} ${rule?.name}`] ?? texts[`${field}`] ?? texts[`${rule?.name}`] ?? WORDING[locale].other
  return text.replace('#', String(rule?.value))
})

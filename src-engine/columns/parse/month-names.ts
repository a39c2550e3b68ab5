/** For each language, its months. Slashes part other forms, such as the one used after a day. */
const LANGUAGES = {
  en: 'january february march april may june july august september october november december',
  de: 'januar/jänner februar/feber märz/maerz/mrz april mai juni juli august september oktober november dezember',
  fr: 'janvier février mars avril mai juin juillet août septembre octobre novembre décembre',
  es: 'enero febrero marzo abril mayo junio julio agosto septiembre/setiembre octubre noviembre diciembre',
  pt: 'janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro',
  it: 'gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre',
  ca: 'gener febrer març abril maig juny juliol agost/ag setembre octubre novembre desembre',
  nl: 'januari februari maart/mrt april mei juni juli augustus september oktober november december',
  sv: 'januari februari mars april maj juni juli augusti september oktober november december',
  da: 'januar februar marts april maj juni juli august september oktober november december',
  no: 'januar februar mars april mai juni juli august september oktober november desember',
  fi: 'tammikuuta helmikuuta maaliskuuta huhtikuuta toukokuuta kesäkuuta heinäkuuta elokuuta syyskuuta lokakuuta marraskuuta joulukuuta',
  pl: 'styczeń/stycznia luty/lutego marzec/marca kwiecień/kwietnia maja czerwiec/czerwca lipiec/lipca sierpień/sierpnia wrzesień/września października listopada grudzień/grudnia',
  cs: 'leden/ledna února březen/března duben/dubna květen/května červen/června/čvn červenec/července/čvc srpen/srpna září říjen/října listopadu prosinec/prosince',
  sk: 'januára februára marec/marca apríla mája júna júla augusta september/septembra október/októbra november/novembra december/decembra',
  hu: 'január február március április május június július augusztus szeptember október november december',
  ro: 'ianuarie februarie martie aprilie mai iunie iulie august septembrie octombrie noiembrie/nov decembrie',
  tr: 'ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık',
  id: 'januari februari maret/mac april mei juni julai/juli agustus/agt/ogos september oktober november desember/disember',
  ru: 'январь/января февраль/февраля марта апрель/апреля май/мая июнь/июня июль/июля августа сентябрь/сентября октябрь/октября ноябрь/ноября декабрь/декабря',
  uk: 'січень/січня лютий/лютого березень/березня квітень/квітня травень/травня червень/червня липень/липня серпень/серпня вересень/вересня жовтень/жовтня листопада грудень/грудня',
  el: 'ιανουάριος/ιανουαρίου φεβρουάριος/φεβρουαρίου μάρτιος/μαρτίου απρίλιος/απριλίου μάιος/μαΐου ιούνιος/ιουνίου ιούλιος/ιουλίου αύγουστος/αυγούστου σεπτέμβριος/σεπτεμβρίου οκτώβριος/οκτωβρίου νοέμβριος/νοεμβρίου δεκέμβριος/δεκεμβρίου',
  bg: 'януари февруари март април май юни юли август септември октомври ноември декември',
  ar: 'يناير فبراير مارس أبريل/إبريل مايو يونيو يوليو أغسطس سبتمبر أكتوبر نوفمبر ديسمبر',
  he: 'ינואר/בינואר פברואר/בפברואר מרץ/במרץ אפריל/באפריל מאי/במאי יוני/ביוני יולי/ביולי אוגוסט/באוגוסט ספטמבר/בספטמבר אוקטובר/באוקטובר נובמבר/בנובמבר דצמבר/בדצמבר',
  hi: 'जनवरी फ़रवरी/फरवरी मार्च अप्रैल मई जून जुलाई अगस्त सितंबर/सितम्बर अक्टूबर/अक्तूबर नवंबर/नवम्बर दिसंबर/दिसम्बर',
}
const SHORTEST = 3

export type MonthLanguage = keyof typeof LANGUAGES
export const MONTH_LANGUAGES = Object.keys(LANGUAGES) as readonly MonthLanguage[]
export const ALL_LANGUAGES: number = 2 ** MONTH_LANGUAGES.length - 1

/** The bit of one language, or the bits of all. */
export function languageBits(language: MonthLanguage | undefined): number {
  return language ? 1 << MONTH_LANGUAGES.indexOf(language) : ALL_LANGUAGES
}

export interface MonthName {
  /** In English. */
  readonly month: string
  /** A bit for each language in which the word is that month. */
  readonly languages: number
}

let names: Map<string, MonthName> | undefined

/** The month that a lower-case word names or abbreviates, with or without its accents. */
export function monthNamed(word: string): MonthName | undefined {
  names ??= listNames()
  return names.get(word) ?? names.get(withoutAccents(word))
}

let weekdays: Set<string> | undefined

/** Whether a lower-case word is a day of the week in one of the languages, or its short form. */
export function isWeekday(word: string): boolean {
  weekdays ??= new Set(MONTH_LANGUAGES.flatMap(weekdaysIn))
  return weekdays.has(word)
}

function weekdaysIn(language: MonthLanguage): string[] {
  const format = new Intl.DateTimeFormat(language, { weekday: 'long', timeZone: 'UTC' })
  return [1, 2, 3, 4, 5, 6, 7].flatMap((day) => {
    const name = format.format(Date.UTC(2024, 0, day)).toLowerCase()
    return [name, name.slice(0, 2), name.slice(0, 3)]
  })
}

function listNames(): Map<string, MonthName> {
  const all = new Map<string, MonthName>()
  const english = LANGUAGES.en.split(' ')
  for (const [index, list] of Object.values(LANGUAGES).entries()) {
    for (const [word, months] of wordsOf(list)) {
      const month = english[[...months][0]]
      const known = all.get(word) ?? { month, languages: 0 }
      if (months.size > 1 || known.month !== month) continue
      all.set(word, { month, languages: known.languages | (1 << index) })
    }
  }
  return all
}

/** Each name and each beginning of one, with the months that it may mean. */
function wordsOf(list: string): Map<string, Set<number>> {
  const words = new Map<string, Set<number>>()
  const forms = list
    .split(' ')
    .flatMap((month, index) => month.split('/').map((form) => [form, index] as const))
    .flatMap(([form, index]) => [[form, index] as const, [withoutAccents(form), index] as const])
  for (const [form, month] of forms) {
    for (let length = SHORTEST; length < form.length; length++) {
      const start = form.slice(0, length)
      words.set(start, (words.get(start) ?? new Set<number>()).add(month))
    }
  }
  for (const [form, month] of forms) words.set(form, new Set([month]))
  return words
}

function withoutAccents(word: string): string {
  return word.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ı', 'i')
}

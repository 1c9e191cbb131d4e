// Words that people write in cells, in a few languages. They only ever raise a question, or fill in a draft.

export const YES =
  /^(yes|y|for|aye|yea|yay|agree|approve|accept|in favou?r|ja|dafür|oui|pour|sí|si|sì|sim|a favor|favorevole|voor|tak|да|за)\.?$/iu;

export const NO =
  /^(no|n|against|nay|disagree|reject|oppose|nein|dagegen|non|contre|não|en contra|contra|contrario|nee|tegen|nej|nei|nie|нет|против)\.?$/iu;

/** What forms and people put where a question was left out. NA alone may be a region, and is judged by its column. */
export const NO_ANSWER =
  /^[([]?(n[./] ?a\.?|k\. ?a\.?|n\/d|s\/o|null|nan|undefined|empty|skipped|unanswered|[-–—]+|no (answer|response|vote)|not (applicable|answered|voted)|did not vote|keine (angabe|antwort)|(sans|pas de) réponse|sin respuesta)[)\]]?$/iu;

/** A topic that may stand for all of them. */
export const EVERY_TOPIC =
  /^\(?(\*|(all|any|every(thing)?|alles?|tous|toutes?|tod[oa]s?|tutt[ieo])( .*)?|(general|default|global|others?|catch.all|allgemein|général|generale|algemeen)( (topics?|delegation|proxy))?)\)?$/iu;

/** The status of a row that counts. */
export const IN_FORCE =
  /^(active|valid|current|confirmed|approved|accepted|eligible|complete(d)?|finished|submitted|ok|yes|true|aktiv|gültig|actif|activo|attivo|actief|ja|oui)$/iu;

/** The status of a member who may have no vote. */
export const LAPSED =
  /\b(resigned|inactive|former|left|lapsed|suspended|expelled|deceased|expired|terminated|cancell?ed|ineligible|non.?voting|unpaid|arrears|ausgetreten|inaktiv|verstorben|gekündigt|passiv|inactif|démissionnaire|inactivo|baja)\b/iu;

export const TOTAL =
  /(?<!\p{L})((sub|grand ?)?-?totals?|(zwischen|gesamt)?summe|(ins)?gesamt|sum|somme|suma|(sub)?totaal|(sub)?totale|totaux|razem|итого|всего)(?!\p{L})/iu;

/** In a heading over numbers of which the higher is the better. */
export const SCORES = /\b(scores?|rate|ratings?|points|stars|punkte|bewert\w+|puntos|punteggio)\b/iu;

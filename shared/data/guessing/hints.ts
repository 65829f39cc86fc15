// What columns tend to be called. A name only ever decides between readings that the contents allow.
import { tidy } from '../cells.ts';

const vocabulary = {
  chosen: `choice choices chosen chose choose chosenalt pick picked select selected selection
    bought buy purchase purchased booked booking ordered converted vote voted winner won preferred
    response answer decision depvar taken best wahl gewahlt auswahl gekauft entscheidung choix choisi
    choisie achete eleccion elegido elegida escogido seleccionado escolha escolhido scelta scelto
    keuze gekozen vald valg valgt valinta wybor wybrany secim secildi secilen volba выбор выбран выбрано 选择 選択 選擇 선택`,
  count: `count counts n freq frequency times votes voters wins sales sold units quantity qty
    purchases choosers buyers picks bookings tally demand orders anzahl haufigkeit nombre effectif cantidad frecuencia aantal количество`,
  rank: `rank ranks ranked ranking rang rango platz preference pref first second third fourth fifth
    sixth 1st 2nd 3rd 4th 5th 6th 7th 8th 9th 10th`,
  /** These make "choice" something else: a choice task, the previous choice, a response time. */
  aside: 'set sets task situation previous prev last prior lag lagged not time date ms rate',
  item: `alt alts altnum altid alternative alternatives item items option options opt product prod sku
    article brand mode party candidate concept plan slot offer prop hotel produkt artikel marke
    verkehrsmittel produit marque alternativa opcion producto produto opzione prodotto товар вариант 商品`,
  position: 'position pos rank order slot row line index seq sequence pt step place',
  measure: `price cost time fare fee dist distance duration wait rating score size weight age income
    tt preis kosten zeit prix cout temps precio tiempo prezzo`,
  case: `case casenum caseid chid obs obsid observation situation task set choiceset menu session
    search srch query trip trial question scenario occasion visit basket market impression card ques
    fall aufgabe cas caso tarea`,
  person: `person respondent resp respid respnum subject subj participant individual indiv customer
    user shopper voter household hhid panelist worker turker pid uid kunde befragter teilnehmer
    client cliente persona personne repondant`,
  available: `av avail avl available availability offered shown displayed stock instock stocked
    verfugbar angeboten dispo disponible disponibile disponivel offert beschikbar beschikbaar доступен`,
  unavailable:
    'unavailable unavail soldout oos stockout out not missing hidden excluded ausverkauft',
  reaction: 'click clicked clicks viewed view cart considered liked shortlisted seen aware',
  optOut: `none neither optout nochoice nobuy nopurchase statusquo outside aucun ninguno ninguna
    keines keiner keins weder nessuno nenhum nenhuma`,
  loser: 'loser lost rejected unchosen other verlierer perdant perdedor',
  set: 'set menu options offered alternatives items choiceset assortment shown slate candidates',
};

export type Hint = keyof typeof vocabulary;

const words = new Map(
  Object.entries(vocabulary).map(([hint, list]) => [hint, new Set(list.split(/\s+/))]),
);

/** A name's words in lower case: "carTime_2" is car, time and 2. */
export function wordsOf(name: string): string[] {
  return (
    tidy(name)
      .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
      .toLowerCase()
      .match(/\d+(?:st|nd|rd|th)(?!\p{L})|[\p{L}\p{M}]+|\p{N}+/gu) ?? []
  );
}

const plainWords = new WeakMap<object, string[]>();

export function suggests(hint: Hint, named: { readonly name: string }): boolean {
  const own = plainWords.get(named) ?? wordsOf(named.name).map(withoutAccents);
  plainWords.set(named, own);
  const has = (wanted: Hint): boolean => own.some((word) => words.get(wanted)?.has(word));
  // no_choice, opt-out and status quo are one word in two.
  const isOptOut = (): boolean =>
    has('optOut') || own.some((word, index) => words.get('optOut')?.has(word + own[index + 1]));
  if (hint === 'optOut') return isOptOut();
  return hint === 'chosen'
    ? (has(hint) && !has('aside') && !isOptOut()) || /^(y|ch)$/i.test(named.name)
    : has(hint);
}

/** brand_2 and alt2_id may hold options. alt2_time holds something about one. */
export function namesItems(named: { readonly name: string }): boolean {
  const isNoTrait = (name: string): boolean =>
    /^(id|no|nr|num|number|code|name|label|shown|left|middle|right)$/.test(name) ||
    suggests('item', { name }) ||
    suggests('position', { name });
  const rest = wordsOf(named.name).filter((word) => !isNoTrait(word));
  return suggests('item', named) && /^(\d*|.)$/u.test(rest.join(''));
}

export function withoutAccents(word: string): string {
  return word
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC');
}

/** Polyglossia's and babel's names for languages, with their BCP 47 tags. */
const NAMES: string = `afrikaans:af albanian:sq american:en-US amharic:am ancientgreek:grc arabic:ar aramaic:arc
  armenian:hy assamese:as asturian:ast australian:en-AU austrian:de-AT bahasa:id bahasai:id bahasam:ms basque:eu
  belarusian:be bengali:bn bosnian:bs brazil:pt-BR brazilian:pt-BR breton:br british:en-GB bulgarian:bg canadian:en-CA
  catalan:ca chinese:zh churchslavonic:cu coptic:cop croatian:hr czech:cs danish:da divehi:dv dutch:nl english:en
  esperanto:eo estonian:et farsi:fa finnish:fi french:fr friulan:fur friulian:fur gaelic:ga galician:gl georgian:ka
  german:de greek:el gujarati:gu hebrew:he hindi:hi hungarian:hu icelandic:is indonesian:id interlingua:ia irish:ga
  italian:it japanese:ja kannada:kn khmer:km korean:ko kurdish:ku kurmanji:kmr ladino:lad lao:lo latin:la latvian:lv
  lithuanian:lt lowersorbian:dsb lsorbian:dsb macedonian:mk magyar:hu malay:ms malayalam:ml marathi:mr mongolian:mn
  ngerman:de nko:nqo norsk:nb norwegian:no nynorsk:nn occitan:oc odia:or persian:fa piedmontese:pms polish:pl
  polutonikogreek:el-polyton portuges:pt portuguese:pt punjabi:pa romanian:ro romansh:rm russian:ru sami:se samin:se
  sanskrit:sa scottish:gd serbian:sr slovak:sk slovene:sl slovenian:sl sorbian:hsb spanish:es swedish:sv
  swissgerman:de-CH syriac:syr tamil:ta telugu:te thai:th tibetan:bo turkish:tr turkmen:tk ukenglish:en-GB ukrainian:uk
  uppersorbian:hsb urdu:ur usenglish:en-US usorbian:hsb uyghur:ug vietnamese:vi welsh:cy yiddish:yi`;

export function languageNames(): Map<string, string> {
  return new Map(NAMES.split(/\s+/).map((pair) => pair.split(':') as [string, string]));
}

/** The BCP 47 tag for a tag or a language's name. */
export function languageTag(text: string): string | undefined {
  const tag = languageNames().get(text.trim().toLowerCase()) ?? text.trim().replaceAll('_', '-');
  if (!/^[a-z]{2,3}(-[a-z\d]{1,8}){0,6}$/i.test(tag)) return undefined;
  return tag.toLowerCase().replace(/-[a-z]{2}(?=-|$)/, (region) => region.toUpperCase());
}

#include "core/formats/orders/headings.h"

#include <algorithm>
#include <span>

#include "absl/strings/str_join.h"
#include "core/formats/limits.h"
#include "core/formats/text/strings.h"

namespace nestd::formats::lists {
namespace {

constexpr size_t kLongestHeading = 96;
constexpr RowKind kOfParts = RowKind::kParts;
constexpr RowKind kOfStock = RowKind::kStock;

struct HeadingWords {
  Field field;
  std::string_view words;  // Each is a heading without its spaces and punctuation.
  RowKind suggests = RowKind::kEither;
  bool is_loose = false;
};

// An earlier heading is the better claim to its field. The languages come in this order: English,
// German, French, Spanish, Italian, Polish, Czech, Hungarian, Russian and Chinese.
constexpr HeadingWords kVocabulary[] = {
    {kFile,
     "file filename files filepath path dxf dxffile dxffilename dxfname svg drawingfile drawing "
     "datei dateiname dxfdatei zeichnung fichier nomdufichier nomdefichier archivo fichero "
     "nombredearchivo nombredelarchivo nomefile plik nazwapliku soubor názevsouboru fájl fájlnév "
     "файл имяфайла 文件 文件名 图纸"},
    {kId, "id"},
    {kId, "partid", kOfParts},
    {kId, "sheetid stockid remnantid", kOfStock},
    {kPartNumber,
     "partnumber partno partnr partnum pn drawingnumber drawingno dwgno dwg documentnumber "
     "piecemark "
     "teilenummer teilenr teilnr bauteilnummer zeichnungsnummer zeichnungsnr zeichnr "
     "dokumentnummer "
     "numérodepièce nodepièce ndepièce repère plan noplan númerodepieza nodepieza ndepieza plano "
     "numeroparte numparte disegno numerczęści nrczęści nrrysunku numerrysunku rysunek číslodílu "
     "číslosoučásti číslovýkresu výkres rajzszám alkatrészszám обозначение чертеж номердетали 图号 "
     "零件号 零件代号 代号 零件编号",
     kOfParts},
    {kPartNumber,
     "itemcode code sku article articleno reference ref artikelnummer artikelnr artikel sachnummer "
     "référence referencia código codice indeks kod oznaczenie označení cikkszám артикул код 编号 "
     "物料编码"},
    {kName, "name"},
    {kName,
     "partname part parts component componentname panel teil teilename bauteil pièce nomdelapièce "
     "pieza pezzo particolare część detal element formatka nazwaczęści díl dílec součást alkatrész "
     "деталь 零件 零件名称 部件",
     kOfParts},
    {kName, "sheet sheetname tafel", kOfStock},
    {kName,
     "bezeichnung 名称 label designation title itemname benennung nom nombre nome denominación "
     "denominazione nazwa název név megnevezés наименование название"},
    {kDescription,
     "description desc partdescription beschreibung descripción descrizione opis popis leírás "
     "описание 描述 说明"},
    {kPosition,
     "itemno itemnumber item pos posno posnr position positionsnummer no nr n lfdnr line lineno "
     "index mark objekt noarticle élément nodeelemento ndeelemento elemento posición posizione "
     "numarticolo lp poz pozycja nrelementu pozice položka číslo čpoložky sorszám ssz tétel поз "
     "позиция noпп пп 序号 项目号"},

    {kLength, "cuttinglength zuschnittlänge", kOfParts},
    {kLength,
     "length len lng länge laenge longueur long largo longitud lunghezza długość dł délka hossz "
     "hosszúság длина 长 长度 l"},
    {kLength, "sheetlength stocklength tafellänge", kOfStock},
    {kWidth, "cuttingwidth zuschnittbreite", kOfParts},
    {kWidth,
     "width wid breite largeur larg ancho anchura larghezza szerokość szer šířka szélesség ширина "
     "宽 "
     "宽度 w b"},
    {kWidth, "sheetwidth stockwidth tafelbreite", kOfStock},
    {kLength, "x sizex dimx cutlength", RowKind::kEither, true},
    {kWidth, "y sizey dimy cutwidth", RowKind::kEither, true},
    {kHeight,
     "height höhe hoehe hauteur alto altura altezza wysokość výška magasság высота 高 高度 h depth "
     "tiefe profondeur profundidad profondità głębokość hloubka mélység глубина"},
    {kSize, "sheetsize stocksize tafelformat tafelgröße", kOfStock, true},
    {kSize, "cutsize partsize blanksize zuschnitt zuschnittmaß fertigmaß", kOfParts, true},
    {kSize,
     "size sizes dimensions dimension dims format lxw lxwxt lxb lxbxh wxh maße maß abmessung "
     "abmessungen größe taille medidas medida dimensiones tamaño formato misure dimensioni wymiary "
     "wymiar rozměr rozměry méret méretek размер размеры габариты 尺寸 规格",
     RowKind::kEither, true},
    {kUnits, "units drawingunits"},
    {kUnitOfMeasure,
     "unit uom um unitofmeasure einheit me unité unidad unità jm jednostka mj jednotka egység "
     "едизм "
     "单位"},

    {kQuantity, "qtytocut cutqty tocut orderqty orderquantity demand bestellmenge sollmenge",
     kOfParts},
    {kQuantity,
     "quantity qty quantities qnty quant count copies pcs pieces numberofpieces noofpieces nooff "
     "menge anzahl anz stück stueck stückzahl stk stck quantité qté nbre nb cantidad cant cdad "
     "piezas "
     "uds quantità qtà pezzi ilość liczba sztuk sztuki szt liczbasztuk ilośćsztuk množství počet "
     "početkusů kusů ks mennyiség darabszám darab db количество колво кол шт 数量 件数"},
    {kQuantity,
     "onhand qtyonhand quantityonhand instock qtyinstock stockqty bestand lagerbestand enstock "
     "existencias giacenza skladem készlet остаток наличие вналичии 库存 库存数量 张数",
     kOfStock},
    {kQuantity, "stock available sheets tafeln stan", kOfStock, true},
    {kQuantity,
     "totalqty totalquantity qtytotal totalcount totalpcs qtyrequired qtyreq itemqty gesamtmenge "
     "gesamtanzahl gesamtstückzahl quantitétotale qtétotale cantidadtotal quantitàtotale 总数量 "
     "总数"},
    {kQuantity, "amount required needed ordered unidades q", RowKind::kEither, true},
    {kSets,
     "sets set kits assemblies multiplier numberofsets assemblyqty satz sätze baugruppen jeux "
     "juegos "
     "komplety sady комплектов комплекты 套数 台数"},

    {kMaterial,
     "material materialname matl mat mtl swmaterial grade alloy materialgrade steelgrade werkstoff "
     "güte materialgüte matière matériau nuance materiale materiał gatunek materiál jakost anyag "
     "anyagminőség minőség материал маркастали 材料 材质 牌号"},
    {kMaterial, "metal quality qualität calidad qualità марка", RowKind::kEither, true},
    {kThickness,
     "thickness thick thk thks thkns sheetmetalthickness sheetthickness materialthickness "
     "platethickness dicke stärke staerke blechdicke blechstärke materialstärke materialdicke "
     "épaisseur ép épais espesor grosor esp spessore sp grubość gr tloušťka tl síla vastagság "
     "lemezvastagság толщина толщ 厚度 板厚 厚 料厚"},
    {kColour, "colour color decor farbe dekor couleur colore kolor barva szín цвет декор 颜色"},
    {kThickness, "t s th", RowKind::kEither, true},
    {kGauge, "gauge gage ga sheetmetalgauge calibre"},

    {kLevel,
     "level lvl bomlevel ebene stufe niveau nivel livello poziom úroveň szint уровень 层级 级别"},
    {kRevision, "revision rev revisionnumber révision revisione rewizja revize 版本"},
    {kKind,
     "bomstructure makebuy makeorbuy procurement source type kind category parttype itemtype "
     "stücklistenstruktur beschaffung beschaffungsart typ art tipo rodzaj druh típus тип раздел "
     "类型"},
    {kVendor,
     "vendor supplier manufacturer lieferant hersteller fournisseur proveedor fornitore dostawca "
     "dodavatel szállító поставщик 供应商"},
    {kEnabled, "enabled active include aktiv"},

    {kRotations,
     "rotations rotation angles angle rotate canrotate allowrotation rotatable drehung drehungen "
     "winkel drehbar giro rotación rotazione obrót otáčení forgatás поворот 旋转 角度",
     kOfParts},
    {kGrain,
     "grain graindirection maserung faserrichtung walzrichtung sensdufil veta venatura słoje "
     "usłojenie léta szálirány текстура 纹理"},
    {kMirror, "mirror allowmirror mirrored mirroring flip spiegeln miroir espejo 镜像", kOfParts},
    {kPriority, "priority prio priorität priorité prioridad priorità priorytet приоритет 优先级"},
    {kOrder,
     "order orderid orderno ordernumber workorder job jobno jobnumber auftrag auftragsnummer "
     "auftragsnr commande pedido ordine commessa zlecenie zamówienie zakázka rendelés заказ 订单 "
     "订单号",
     kOfParts},
    {kDue,
     "due duedate datedue dueon dueby deadline needby neededby needbydate requiredby requireddate "
     "daterequired cutby deliverydate shipdate shipby promisedate termin liefertermin lieferdatum "
     "fertigtermin fällig fälligam fälligkeit échéance datelimite datedelivraison fechadeentrega "
     "fechaentrega vencimiento scadenza datadiconsegna dataconsegna terminrealizacji termindostawy "
     "datadostawy termíndodání datumdodání határidő szállításihatáridő срок сроксдачи срокпоставки "
     "датаотгрузки 交期 交货期 交货日期"},
    {kDue, "delivery ship lieferung livraison délai entrega consegna dostawa", RowKind::kEither,
     true},
    {kValue,
     "valueeach unitvalue partvalue valueperpart valueperpiece value worth stückwert wert valeur "
     "valor valore wartość hodnota érték ценность 价值",
     RowKind::kEither, true},
    {kFillers, "fillers filler fillerquantity", kOfParts},
    {kClearance, "clearance", kOfParts},
    {kSameAxis, "sameaxis oneaxis", kOfParts},

    {kPricePerKg, "priceperkg pricekg costperkg kgprice preiskg kilopreis kgpreis", kOfStock},
    {kScrapPrice, "scrappriceperkg scrapprice scrappricekg schrottpreis", kOfStock},
    {kCost,
     "cost price sheetcost sheetprice unitcost unitprice preis kosten einzelpreis stückpreis "
     "tafelpreis prix coût prixunitaire precio coste costo prezzo cena koszt ár egységár цена 价格 "
     "单价",
     kOfStock},
    {kDensity, "density dichte densité densidad densità gęstość hustota sűrűség плотность 密度"},
    {kFeed, "feed feedrate cuttingspeed vorschub schnittgeschwindigkeit", kOfStock},
    {kPierce, "pierceseconds piercetime pierce einstechzeit", kOfStock},

    {kRemark,
     "note notes remark remarks comment comments info bemerkung bemerkungen hinweis kommentar "
     "remarque remarques commentaire observaciones notas uwagi poznámka megjegyzés примечание "
     "комментарий 备注"},
    {kUnneeded,
     "unitqty baseqty baseunit stocknumber thumbnail preview image customer client project status "
     "state finish coating process operation location bin rack heat batch lot "
     "author tags configuration kfactor kunde projekt oberfläche lagerort charge "
     "cliente "
     "klient zákazník vevő заказчик формат зона 客户 mass massa masa"},
};

// Parts of longer headings. The first that a heading has decides, so "bend count" is no quantity.
constexpr HeadingWords kStems[] = {
    {kThickness, "espesor"},
    {kDue, "duedate deadline deliverydate shipdate liefertermin lieferdatum"},
    {kUnneeded,
     "weight gewicht poids peso waga hmotnost tömeg масса 重量 单重 总重 area fläche surface "
     "площадь 面积 "
     "volum perimeter date datum fecha дата 日期 bend biege hole bohrung pierces diamet "
     "durchmesser "
     "radius discount account totalprice totalcost gesamtpreis value сумма стоимость 金额 总价"},
    {kUnneeded, "edge kante chant canto bordo oklein obrzeż hrana кромк 封边", kOfParts},
    {kScrapPrice, "scrap schrott ferraille chatarra rottame złom"},
    {kCost, "price cost preis prix precio prezzo цена 价"},
    {kThickness, "thick thk dicke stärke épaiss spessor grubo tloušť vastag толщ 厚"},
    {kGauge, "gauge"},
    {kQuantity,
     "qty quant pieces pcs menge anzahl stück qté cantidad ilość liczba počet množ mennyis darab "
     "колич колво 数量 件数 reserved count"},
    {kLength, "length länge longueur lunghezza długo délka длина 长度"},
    {kWidth, "width breite largeur larghezza szeroko šířka ширина 宽度"},
    {kMaterial, "materia matl grade alloy werkstoff matière anyag материал 材"},
    {kPartNumber, "dxf filename"},
    {kQuantity, "total gesamt всего"},
};

constexpr HeadingWords kRowKindWords[] = {
    {kUnknown,
     "stock stocks sheets inventory remnant remnants offcut offcuts lager bestand lagerbestand "
     "tafel "
     "tafeln reste restbleche chutes existencias almacén retales magazzino lastre magazyn arkusze "
     "sklad készlet raktár склад остатки листы 库存 余料",
     kOfStock},
    {kUnknown,
     "part parts panels pieces blanks cut cutlist cutting partlist partslist bom teil teile "
     "teileliste stückliste zuschnitt zuschnitte zuschnittliste schnittliste débit piezas despiece "
     "pezzi distinta formatki rozkrój kusovník dílce szabásjegyzék alkatrészek детали деталировка "
     "раскрой 零件 下料单 下料清单",
     kOfParts},
};

using HeadingList = std::vector<std::pair<std::string, Heading>>;

// Folding takes milliseconds, so `is_folded` is set only once a heading is not found without it.
HeadingList Unpacked(std::span<const HeadingWords> table, bool is_folded = true) {
  HeadingList list;
  for (const auto& [field, words, suggests, is_loose] : table) {
    const std::string spelt = is_folded ? Folded(words) : std::string(words);
    for (const std::string_view word : Split(spelt, " "))
      list.emplace_back(word, Heading{field, static_cast<int>(list.size()), is_loose, suggests});
  }
  return list;
}

std::optional<Heading> FindHeading(const std::string& key) {
  static const HeadingList kAsSpelt = Unpacked(kVocabulary, /*is_folded=*/false);
  const auto spelt = std::ranges::find(kAsSpelt, key, &HeadingList::value_type::first);
  if (spelt != kAsSpelt.end()) return spelt->second;
  static const HeadingList kFolded = Unpacked(kVocabulary);
  const auto folded = std::ranges::find(kFolded, key, &HeadingList::value_type::first);
  return folded == kFolded.end() ? std::nullopt : std::optional(folded->second);
}

Heading HeadingByStem(const std::string& key) {
  static const HeadingList kList = Unpacked(kStems);
  for (const auto& [stem, heading] : kList) {
    if (key.find(stem) != std::string::npos)
      return {heading.field, 10'000 + heading.rank, true, heading.suggests};
  }
  return {};
}

std::optional<MeasureUnit> UnitOfHeading(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of(" ,_-:"), text.size()));
  for (const std::string_view word : {"in ", "en ", "w ", "v ", "в ", "/"}) {
    if (!text.starts_with(word)) continue;
    if (const std::optional<MeasureUnit> unit = UnitNamed(text.substr(word.size()))) return unit;
  }
  return UnitNamed(text);
}

// Takes the unit out of "length (in)", "длина, мм", "length_mm" or "price per kg".
MeasureUnit TakeUnit(std::string& heading) {
  const size_t bracket = heading.find_first_of("([");
  if (bracket != std::string::npos) {
    const std::string inner = heading.substr(bracket);
    heading.erase(bracket);
    for (const std::string_view piece : Split(inner, "()[]")) {
      if (const std::optional<MeasureUnit> unit = UnitOfHeading(piece)) return *unit;
    }
  }
  if (FindHeading(HeadingKey(heading)))
    return heading.ends_with('"') && heading[0] != '"' ? kInches : MeasureUnit();
  for (size_t at = 1; at < heading.size(); ++at) {
    if ((heading[at] & 0xC0) == 0x80 || heading.size() - at > 24) continue;
    const std::string_view rest = std::string_view(heading).substr(at);
    // Within a word, only "lengthmm" and the like have a unit. "Materials" are not in seconds.
    const bool is_in_word =
        (heading[at] & 0x80) == (heading[at - 1] & 0x80) && rest.find_first_of(" ,_-:/") != 0;
    if (is_in_word && (at < 3 || rest.size() > 4 || !IsAmong(rest, "mm cm in inch"))) continue;
    const std::optional<MeasureUnit> unit = UnitOfHeading(rest);
    if (!unit) continue;
    if ((is_in_word || unit->dimension == Dimension::kCount) &&
        !FindHeading(HeadingKey(heading.substr(0, at))))
      continue;
    heading.erase(at);
    return *unit;
  }
  return {};
}

}  // namespace

std::string HeadingKey(std::string_view text) {
  return absl::StrJoin(WordsOf(Truncated(text, kLongestHeading)), "");
}

std::string MetadataKey(std::string_view heading) {
  const size_t end = heading.find_first_of(":.");
  if (end == std::string_view::npos || !IsAmong(Lower(heading.substr(0, end)), "meta metadata"))
    return {};
  return OneLine(Trim(heading.substr(end + 1)), kMaxNameBytes);
}

Heading ReadHeading(std::string_view text) {
  if (text.empty() || text.size() > kMaxNameBytes + 16) return {};
  if (!MetadataKey(text).empty()) return {kMetadata};
  if (text == "#") return {kPosition};
  std::string words = Folded(Truncated(text, kLongestHeading));
  if (const std::optional<MeasureUnit> price = UnitNamed(words);
      price && price->dimension == Dimension::kPricePerMass) {
    return {.field = kPricePerKg, .suggests = kOfStock, .unit = *price};
  }
  const MeasureUnit unit = TakeUnit(words);
  const std::string key = HeadingKey(words);
  std::optional<Heading> heading = FindHeading(key);
  // In two languages, as "Menge / Qty" or "数量 Qty".
  std::vector<std::string> halves = WordsOf(words);
  if (words.find_first_of("/\n") != std::string::npos) {
    halves.clear();
    for (const std::string_view half : Split(words, "/\n")) halves.push_back(HeadingKey(half));
  }
  if (!heading && halves.size() == 2) {
    const std::optional<Heading> first = FindHeading(halves[0]);
    const std::optional<Heading> second = FindHeading(halves[1]);
    if (first && second && first->field == second->field) heading = first;
  }
  if (!heading) heading = HeadingByStem(key);
  heading->unit = unit;
  return *heading;
}

std::optional<MeasureUnit> ReadUnitCell(std::string_view text) {
  const std::string folded = Folded(Truncated(text, kLongestHeading));
  const std::vector<std::string_view> inner = Split(folded, "()[]");
  return inner.size() == 1 ? UnitOfHeading(inner[0]) : std::nullopt;
}

RowKind RowKindNamed(std::string_view text) {
  static const HeadingList kList = Unpacked(kRowKindWords);
  const std::vector<std::string> words = WordsOf(text);
  RowKind kind = RowKind::kEither;
  for (const auto& [word, heading] : kList) {
    if (std::ranges::count(words, word) == 0) continue;
    if (kind != RowKind::kEither && kind != heading.suggests) return RowKind::kEither;
    kind = heading.suggests;
  }
  return kind;
}

}  // namespace nestd::formats::lists

//! The words of datings in English, German, French, Italian, Spanish and Dutch.
//!
//! Entries are in lower case, without accents or full stops, and parted by commas.

use std::collections::HashMap;
use std::sync::LazyLock;

use super::tokens::{Bound, Era, Part, Token, Unit};

/// The most words in one entry.
pub(super) const LONGEST_PHRASE: usize = 5;

const WORDS: &[(Token, &str)] = &[
    (
        Token::Era(Era::Bc),
        "bc,b c,bce,b c e,before christ,before the common era,v chr,vchr,vor chr,vor christus,vor christi geburt,\
         v u z,vuz,v d z,vor unserer zeitrechnung,v c,vc,voor christus,voor chr,av j c,av jc,avant j c,avant jc,\
         avant jesus christ,av n e,avant notre ere,aec,a c,ac,av c,avanti cristo,a e v,a de c,adc,a de j c,a j c,\
         antes de cristo,a n e,ane,antes de nuestra era",
    ),
    (
        Token::Era(Era::Ad),
        "ad,a d,ce,c e,anno domini,n chr,nchr,nach chr,nach christus,nach christi geburt,u z,n u z,n d z,n c,nc,\
         na chr,na christus,ap j c,apr j c,ap jc,apr jc,apres j c,apres jc,apres jesus christ,de notre ere,de n e,\
         d c,dc,dopo cristo,e v,d de c,ddc,d de j c,d j c,despues de cristo,d n e,de nuestra era",
    ),
    (
        Token::Era(Era::Bp),
        "bp,b p,ybp,before present,ago,ya,vor heute,avant le present,antes del presente,fa,geleden,il y a,hace",
    ),
    (Token::Era(Era::Hijri), "ah,a h,hijri,hijra,hegira,hegire,egira,d h,n h,anno hegirae"),
    (Token::Era(Era::Other), "a m,anno mundi,vs,v s,samvat,be,b e,saka,sh"),
    (Token::Scale(1e3, true), "ka,kya,kyr,ky,kyrs"),
    (Token::Scale(1e6, true), "ma,mya,myr,myrs"),
    (Token::Scale(1e3, false), "k,thousand,tausend,mil,mila,duizend"),
    (Token::Scale(1e6, false), "million,millions,millionen,mio,milioni,milione,millones,millon,miljoen"),
    (Token::Calibrated(true), "cal,calibrated,kal,kalibriert,calibre,calibrato,calibrado"),
    (Token::Calibrated(false), "uncal,uncalibrated,unkal,unkalibriert,rcybp,radiocarbon,non cal"),
    (
        Token::Unit(Unit::Century),
        "century,centuries,centry,centruy,cent,cents,cen,cc,cs,jh,jhs,jhd,jhdt,jhdts,jht,jahrh,jahrhundert,jahrhunderts,jahrhunderte,\
         siecle,siecles,s,ss,sec,secc,secolo,secoli,saec,siglo,siglos,eeuw,eeuws,eeuwse,eeuwen",
    ),
    (
        Token::Unit(Unit::Millennium),
        "millennium,millenium,millennia,millenia,mill,jt,jts,jtsd,jahrtausend,jahrtausends,millenaire,millenaires,\
         millennio,millenni,milenio,milenios",
    ),
    (Token::Fraction(2), "half,halfte,haelfte,moitie,meta,mitad,helft"),
    (Token::Fraction(3), "drittel,tiers,tercio"),
    (Token::Fraction(4), "quarter,qtr,viertel,quart,kwart"),
    (Token::Fraction(10), "decade,jahrzehnt,decennie,decennio,decada,decenio,decennium,annees,anni,jaren"),
    (
        Token::Part(Part::Early),
        "early,beginning,start,earlier,anfang,anf,beginn,fruh,fruhe,fruher,fruhes,fruhen,fruehes,debut,inizio,inizi,\
         principio,primi anni,primi,principios,comienzos,comienzo,inicios,inicio,begin,vroeg,vroege",
    ),
    (Token::Part(Part::Mid), "mid,middle,mitte,mittleres,mittleren,milieu,mediados,midden,medio"),
    (
        Token::Part(Part::Late),
        "late,end,later,close,ende,spat,spate,spater,spates,spaten,spaetes,ausgehendes,ausgehenden,fin,fine,tardo,\
         tarda,finales,fines,final,eind,einde,laat",
    ),
    (Token::Turn, "turn,wende,tournant,a cavallo,cambio,transito"),
    (Token::Last, "last,letzte,letztes,letzten,letzter,dernier,derniere,ultimo,ultima,laatste"),
    (
        Token::Circa,
        "ca,cad,circa,cca,cir,about,around,approx,approximately,roughly,um,etwa,gegen,ungefahr,zirka,vers,env,environ,\
         autour,verso,intorno,attorno,hacia,aprox,aproximadamente,alrededor,en torno,omstreeks,rond,ongeveer,omstr",
    ),
    (
        Token::Uncertain,
        "probably,possibly,perhaps,likely,prob,poss,maybe,presumably,uncertain,wohl,vermutlich,wahrscheinlich,\
         vielleicht,evtl,probablement,peut etre,probabilmente,forse,probablemente,posiblemente,quiza,quizas,\
         mogelijk,waarschijnlijk,vermoedelijk",
    ),
    (
        Token::Bound(Bound::Before),
        "before,pre,ante,prior to,earlier than,vor,avant,av,prima di,prima del,prima dell,anteriore,antes,anterior,voor",
    ),
    (Token::Bound(Bound::After), "after,post,later than,nach,apres,dopo,posteriore,despues,posterior,na"),
    (
        Token::Bound(Bound::Until),
        "by,up to,not after,no later than,not later than,in or before,taq,terminus ante quem,spatestens,nicht nach,\
         au plus tard,entro,uiterlijk,in of voor",
    ),
    (
        Token::Bound(Bound::From),
        "from,since,not before,no earlier than,not earlier than,in or after,tpq,terminus post quem,ab,seit,\
         fruhestens,nicht vor,depuis,a partir,a partire,desde,vanaf,sinds,in of na",
    ),
    (
        Token::OrLater,
        "or later,and later,or after,and after,onwards,onward,oder spater,und spater,ou apres,ou plus tard,o dopo,\
         o posteriore,o posterior,en adelante,of later,en later,to present,to the present,bis heute",
    ),
    (
        Token::OrEarlier,
        "or earlier,and earlier,or before,oder fruher,ou avant,o anteriore,o anterior,o antes,of eerder,of vroeger",
    ),
    (Token::Present, "present,today,heute,aujourd hui,oggi,heden,actualidad"),
    (Token::To, "to,until,till,through,bis,jusqu a,jusqu au,jusqu en,fino a,fino al,hasta,tot,t m"),
    (Token::And, "and,und,et,e,ed,y,en,a,au,al,alla,all"),
    (Token::Or, "or,oder,ou,o,oppure,bzw"),
    (
        Token::Month,
        "january,february,march,april,may,june,july,august,september,october,november,december,jan,feb,mar,apr,jun,\
         jul,aug,sep,sept,oct,nov,dec,januar,februar,marz,mai,juni,juli,oktober,dezember,janvier,fevrier,mars,avril,\
         juin,juillet,aout,septembre,octobre,novembre,decembre,gennaio,febbraio,marzo,aprile,maggio,giugno,luglio,\
         agosto,settembre,ottobre,dicembre,enero,febrero,abril,mayo,junio,julio,septiembre,octubre,noviembre,\
         diciembre,januari,februari,maart,mei,augustus,spring,summer,autumn,fall,winter,fruhjahr,sommer,herbst",
    ),
    (Token::Remark, "with,mit,avec,con,met"),
    (
        Token::Undated,
        "n d,nd,undated,no date,unknown,date unknown,not known,not dated,o j,o d,undatiert,unbekannt,s d,sans date,inconnu,\
         senza data,sin fecha,s f,z j,ongedateerd,onbekend,n a",
    ),
    (
        Token::Filler,
        "of,the,in,on,between,during,year,years,yr,yrs,date,dated,dated to,dates to,dating to,datable,datable to,dateable,dateable to,dates from,dating from,\
         made,cast,built,rebuilt,blown,bound,woven,shot,taken,set,cut,thrown,drew,struck,written,drawn,period,era,\
         part,shortly,soon,just,very,most,des,der,die,das,dem,den,im,vom,von,zum,zur,zwischen,jahr,jahre,jahren,kurz,\
         datiert,dat,de,du,d,l,la,le,les,entre,an,ans,peu,del,dell,della,dello,dei,degli,di,da,dal,dalla,il,lo,nel,\
         tra,fra,anno,el,los,ano,anos,van,het,tussen,jaar,kort",
    ),
];

/// First, second and so on. Endings of gender and case are listed where catalogues use them.
const ORDINALS: &[&str] = &[
    "first,erste,erstes,ersten,erster,premier,premiere,primo,prima,primer,primero,primera,eerste",
    "second,zweite,zweites,zweiten,zweiter,deuxieme,seconde,secondo,seconda,segundo,segunda,tweede",
    "third,dritte,drittes,dritten,troisieme,terzo,terza,tercer,tercero,tercera,derde",
    "fourth,vierte,viertes,vierten,quatrieme,quarto,quarta,cuarto,cuarta,vierde",
    "fifth,funftes,funften,cinquieme,quinto,vijfde",
    "sixth,sechstes,sechsten,sixieme,sesto,sexto,zesde",
    "seventh,siebtes,siebten,septieme,settimo,septimo,zevende",
    "eighth,achtes,achten,huitieme,ottavo,octavo,achtste",
    "ninth,neuntes,neunten,neuvieme,nono,noveno,negende",
    "tenth,zehntes,zehnten,dixieme,decimo,tiende",
    "eleventh,onzieme,undicesimo,elfde",
    "twelfth,douzieme,dodicesimo,twaalfde",
    "thirteenth,treizieme,tredicesimo,dertiende",
    "fourteenth,quatorzieme,quattordicesimo,veertiende",
    "fifteenth,quinzieme,quindicesimo,vijftiende",
    "sixteenth,seizieme,sedicesimo,zestiende",
    "seventeenth,dix septieme,diciassettesimo,zeventiende",
    "eighteenth,dix huitieme,diciottesimo,achttiende",
    "nineteenth,dix neuvieme,diciannovesimo,negentiende",
    "twentieth,vingtieme,ventesimo,twintigste",
    "twenty first",
];

/// The Italian names of the 13th to 20th centuries.
const ITALIAN_CENTURIES: &str =
    "duecento,trecento,quattrocento,cinquecento,seicento,settecento,ottocento,novecento";

static MEANINGS: LazyLock<HashMap<&'static str, Token>> = LazyLock::new(|| {
    let ordinals = (1..).zip(ORDINALS).map(|(count, words)| (Token::ordinal(count), *words));
    let centuries =
        (13..).zip(ITALIAN_CENTURIES.split(',')).map(|(count, word)| (Token::NamedCentury(count), word));
    let entries = WORDS.iter().cloned().chain(ordinals).chain(centuries);
    entries.flat_map(|(token, words)| words.split(',').map(move |word| (word, token.clone()))).collect()
});

pub(super) fn meaning(phrase: &str) -> Option<Token> {
    MEANINGS.get(phrase).cloned()
}

// Each rule beside its near misses.
import { gzipSync } from 'node:zlib'
import { describe, expect, test } from 'vitest'
import { scratchFiles, splits } from '../../support/read-files.js'
import { readPlain } from '../../support/read-plain.js'

const { read, write } = scratchFiles()

function spell({ names, types, rows }) {
  const cell = (value, at) => {
    if (types[at] !== 'date' || value === null)
      return typeof value === 'string' ? `<${value}>` : value
    return new Date(value).toISOString().replace(/(T00:00:00)?\.000Z/, '')
  }
  return [names.join(' '), ...rows.map((row) => row.map(cell).map(String).join(' '))].join(' / ')
}

/** The file, its names and rows with each text in angle brackets, and the codes of its warnings. */
const RULES = {
  'runs of spaces': [
    ['a b\n1 2\n3   4\n', 'a b / 1 2 / 3 4'],
    ['  1  2.5\n 10 -3\n', 'column_1 column_2 / 1 2.5 / 10 -3'],
    ['n who\n1 "Ann Lee"\n2 "say ""hi"" now"\n', 'n who / 1 <Ann Lee> / 2 <say "hi" now>'],
    ['n note\n1 a,b\n2 c\n3 d\n', 'n note / 1 <a,b> / 2 <c> / 3 <d>', 'spaces-guessed'],
    ['Product name\nPhone 12\nTablet 7\n', 'Product name / <Phone 12> / <Tablet 7>', 'one-column'],
    ['Name Height\nAnn 1.7\nBo 1.8\n', 'Name Height / <Ann> 1.7 / <Bo> 1.8'],
    ['x y\n1,5 2,5\n3,5 4,5\n', 'x y / 1.5 2.5 / 3.5 4.5'],
    ['a b c\n1  "x y"\n2 3 z\n', 'a b c / 1 null <x y> / 2 3 <z>'],
    ['Run of today\nt v\n1 2\n3 4\n', 't v / 1 2 / 3 4', 'title-lines'],
    [
      'h1 - [10/Oct/2000:13:55:36 -0700] "GET / x" 200\nh2 - [11/Oct/2000:13:55:36 +0000] "GET /a x" 404\n',
      'column_1 column_2 column_3 column_4 column_5 / <h1> <-> 2000-10-10T20:55:36 <GET / x> 200 / <h2> <-> 2000-10-11T13:55:36 <GET /a x> 404',
    ],
    ['Full name\nAnn Lee\nBo Kay\n', 'Full name / <Ann Lee> / <Bo Kay>'],
    ['address\n12 High Street\n5 Low Road\n', 'address / <12 High Street> / <5 Low Road>'],
    [
      'start time\n2024-01-01 10:00\n2024-01-02 11:00\n',
      'start time / 2024-01-01T10:00:00 / 2024-01-02T11:00:00',
    ],
    ['due on day\n5 March 2024\n6 May 2024\n', 'due on day / 2024-03-05 / 2024-05-06'],
  ],
  'double colons': [
    [
      '1::Up (2009)::Family|Comedy\n2::Heat, The::Action|Crime\n',
      'column_1 column_2 column_3 / 1 <Up (2009)> <Family|Comedy> / 2 <Heat, The> <Action|Crime>',
    ],
    ['a::b::c,n\nstd::x::y,1\nstd::x::z,2\n', 'a::b::c n / <std::x::y> 1 / <std::x::z> 2'],
  ],
  'long delimiters': [
    ['a||b||c\n1||x||2\n', 'a b c / 1 <x> 2'],
    ['a~|~b\n1~|~x\n', 'a b / 1 <x>'],
    ['a | b\nx y | 2\n', 'a b / <x y> 2'],
    ['1||2\n3||4\n', 'column_1 column_2 column_3 / 1 null 2 / 3 null 4'],
  ],
  logs: [
    [
      '2024-01-15 10:00:00,694 - up\n2024-01-15 10:00:01,005 - now down\n',
      'column_1 / <2024-01-15 10:00:00,694 - up> / <2024-01-15 10:00:01,005 - now down>',
    ],
    [
      'Jan  5 10:00:00 a up\nJan 15 10:00:01 b is now down\n',
      'column_1 / <Jan  5 10:00:00 a up> / <Jan 15 10:00:01 b is now down>',
    ],
    [
      '#Version: 1.0\n#Fields: ip status\n1.2.3.4 200\n1.2.3.5 404\n',
      'ip status / <1.2.3.4> 200 / <1.2.3.5> 404',
      'title-lines',
    ],
    [
      'ip;n\n192.168.178.100;1.500.000.000\n10.100.100.101;2\n',
      'ip n / <192.168.178.100> 1500000000 / <10.100.100.101> 2',
    ],
  ],
  'lines of a report': [
    [
      'id   name\n---- -------\n   1 Ann Lee\n   2 Bo\n\n(2 rows affected)\n',
      'id name / 1 <Ann Lee> / 2 <Bo>',
      'skipped-lines',
    ],
    [
      'id,name\n--,----\n1,Ann\n\n(1 row affected)\n',
      'id name / 1 <Ann>',
      'skipped-lines',
      'header-rows',
    ],
    [
      'k,n\na,1\nk,n\nb,2\nc,4\n\nk,n\nd,5\ne,6\n',
      'k n / <a> 1 / <b> 2 / <c> 4 / <d> 5 / <e> 6',
      'skipped-lines',
    ],
    ['k   n\na   1\nb   2\nk   n\nc   4\n', 'k n / <a> 1 / <b> 2 / <c> 4', 'skipped-lines'],
    ['x,y\nx,y\nx,z\n', 'x y / <x> <y> / <x> <z>'],
    ['note\nsome\n(2 pages)\n', 'note / <some> / <(2 pages)>'],
    ['a,b\r\n1,2\r\n\u001a', 'a b / 1 2'],
  ],
  'box characters': [
    [
      '┌───┬─────┐\n│ n │ s   │\n├───┼─────┤\n│ 1 │ a|é │\n│   │ --- │\n└───┴─────┘\n',
      'n s / 1 <a|é> / null <--->',
    ],
    [
      'shape: (1, 2)\n┌─────┬─────┐\n│ n   ┆ s   │\n│ --- ┆ --- │\n│ i64 ┆ str │\n╞═════╪═════╡\n│ 1   ┆ a   │\n└─────┴─────┘\n',
      'n s / 1 <a>',
      'title-lines',
      'header-rows',
    ],
    [' n │ s\n───┼───\n 1 │\n   │ b\n(2 rows)\n', 'n s / 1 null / null <b>', 'skipped-lines'],
    ['n,s\n1,a│b\n2,──\n', 'n s / 1 <a│b> / 2 <──>'],
  ],
  'words in rows of data': [
    [
      'k,n,s\na,1,x\nb,2,y\n\nc,unknown,z\nd,4,w\ne,5,v\n',
      'k n s / <a> <1> <x> / <b> <2> <y> / <c> <unknown> <z> / <d> <4> <w> / <e> <5> <v>',
      'mixed-types',
    ],
    [
      'k,a,b\nS1,low,trace\nS2,1,2\nS3,3,5\n',
      'k a b / <S1> <low> <trace> / <S2> <1> <2> / <S3> <3> <5>',
      'mixed-types',
      'mixed-types',
      'spoiling-line',
    ],
    [
      'id,day,Like?,\n,,Tea,Coffee\n1,2024-01-01,y,n\n2,2024-01-02,n,y\n',
      'id day Like? column_4 / 1 2024-01-01 <y> <n> / 2 2024-01-02 <n> <y>',
      'header-rows',
    ],
    ['a,b,c\n1,x,\n2,,y,\n3,z,\n', 'a b c / 1 <x> null / 2 null <y> / 3 <z> null', 'long-rows'],
  ],
  'bounds under the header': [
    [
      'at,pb,cd\nA,<0.1,<0.5\nB,3,4\nC,5,6\n',
      'at pb cd / <A> <<0.1> <<0.5> / <B> <3> <4> / <C> <5> <6>',
      'mixed-types',
      'mixed-types',
      'spoiling-line',
    ],
  ],
  'line breaks in quotes': [['a,b,c\n1,"x, y\nz, w",2\n', 'a b c / 1 <x, y\nz, w> 2']],
  'fixed widths': [
    [
      'Disk   Used Avail Mounted on\nsda1    20G   30G /\ntmp      1G  2.0G /dev/shm\n',
      'Disk Used Avail Mounted on / <sda1> <20G> <30G> </> / <tmp> <1G> <2.0G> </dev/shm>',
    ],
    ['id  our team\n1   Ann Lee\n2   Bob van Ek\n', 'id our team / 1 <Ann Lee> / 2 <Bob van Ek>'],
    [
      'name      n\nAnn Lee   1\nBo         \nÉva Ödön  3\n',
      'name n / <Ann Lee> 1 / <Bo> null / <Éva Ödön> 3',
    ],
    ['a    b    c\n1         3\n     5    6\n', 'a b c / 1 null 3 / null 5 6'],
    [
      'who       town\nLee, Ann  Rome\nKay, Bo   Oslo\n',
      'who town / <Lee, Ann> <Rome> / <Kay, Bo> <Oslo>',
    ],
    ['id name\n-- -------\n1  Ann Lee\n22 Bo\n', 'id name / 1 <Ann Lee> / 22 <Bo>'],
    ['k     size\na              1\nb c           22\n', 'k size / <a> 1 / <b c> 22'],
    ['     x   y\n0  1.5   2\n1  2.5   3\n', 'column_1 x y / 0 1.5 2 / 1 2.5 3'],
    [
      'Huts of the valley\n\nhut     beds\nA b       24\nC        120\n',
      'hut beds / <A b> 24 / <C> 120',
      'title-lines',
    ],
    ['note\nOne.  Two\nThree four\n', 'note / <One.  Two> / <Three four>'],
    ['a,   b\n1,   2\n3,   4\n', 'a b / 1 2 / 3 4'],
  ],
  comments: [
    ['# a;b;c\n# d;e;f\nx,y\n1,2\n#no\n3,4\n', 'x y / 1 2 / 3 4', 'title-lines', 'skipped-lines'],
    [
      '# made by hand\n# x y\n1 2\n# half way\n3 4\n',
      '# x y / 1 2 / 3 4',
      'title-lines',
      'skipped-lines',
    ],
    ['# one, two\nname,town\nAnn,Rome\n', 'name town / <Ann> <Rome>', 'title-lines'],
    ['## v1\n#id\tn\n', '#id n', 'title-lines'],
    ['#,name\n1,a\n#2,b\n', '# name / <1> <a> / <#2> <b>'],
    ['colour\n#1A2B3C\n#FFFFFF\n', 'colour / <#1A2B3C> / <#FFFFFF>'],
    ['#1A2B3C\nred\n#FFFFFF\n', '#1A2B3C / <red> / <#FFFFFF>'],
    ['#1A2B3C,1\n#FFFFFF,2\nred,3\n', 'column_1 column_2 / <#1A2B3C> 1 / <#FFFFFF> 2 / <red> 3'],
    ['#1A2B3C,1\nred,3\nblue,4\n', 'column_1 column_2 / <#1A2B3C> 1 / <red> 3 / <blue> 4'],
  ],
  'row names': [
    ['"a" "b"\n"1" 5 "x y"\n"2" 6 "z"\n', 'column_1 a b / 1 5 <x y> / 2 6 <z>', 'row-names'],
    ['a,b\nx,1,2\nx,3,4\n', 'a b column_3 / <x> 1 2 / <x> 3 4', 'long-rows'],
    ['a,b\nx,1,\ny,3,\n', 'a b / <x> 1 / <y> 3'],
  ],
  'more header rows': [
    ['k,a,b\n,-,-\nx,1,2\ny,3,5\n', 'k a b / <x> 1 2 / <y> 3 5', 'header-rows'],
    [
      'a,b,c\nHow old?,Why?,When?\nyears,,day\n1,x,2024-01-01\n2,y,2024-01-02\n',
      'a b c / 1 <x> 2024-01-01 / 2 <y> 2024-01-02',
      'header-rows',
    ],
    ['t  v\ns  m/s\n1  2\n3  4\n', 't v / 1 2 / 3 4', 'header-rows'],
    [
      'k,a,b\nx,-,-\ny,1,2\nz,3,9\n',
      'k a b / <x> <-> <-> / <y> <1> <2> / <z> <3> <9>',
      'mixed-types',
      'mixed-types',
      'spoiling-line',
    ],
    [
      'k,n\nann,unknown\nbo,1\ncy,5\n',
      'k n / <ann> <unknown> / <bo> <1> / <cy> <5>',
      'mixed-types',
    ],
  ],
  'lines above the table': [
    [
      'People;;\n;Day;\n;31.12.2020;31.12.2021\nA;1;2\nB;3;5\n',
      'column_1 31.12.2020 31.12.2021 / <A> 1 2 / <B> 3 5',
      'title-lines',
    ],
    [
      'North\nk,n\na,1\nb,2\n\nSouth\nk,n\nc,3\nd,4\ne,9\n',
      'k n / <c> 3 / <d> 4 / <e> 9',
      'several-tables',
      'title-lines',
    ],
    ['Report,spring,2024,by Ann,final\nk,n\na,1\nb,5\n', 'k n / <a> 1 / <b> 5', 'title-lines'],
    ['Site,North\nYear,2024\nday,rain\n1,2\n3,4\n', 'day rain / 1 2 / 3 4', 'title-lines'],
    ['a,b\n1,2\n3,4\n5,6\n\nSecond\nx;y;z\n1;2;3\n', 'a b / 1 2 / 3 4 / 5 6', 'several-tables'],
    [
      'a,b\n1,2\n3,4\nx,y,z\n1,2,3\n4,5,6\n7,8,9\n',
      'x y z / 1 2 3 / 4 5 6 / 7 8 9',
      'several-tables',
    ],
    ['k,n\na,1\nb,2\n\nc,7\nd,4\n', 'k n / <a> 1 / <b> 2 / <c> 7 / <d> 4'],
    ['k,v\na,x\nb,y\n\nc,z\nd,w\ne,u\n', 'k v / <a> <x> / <b> <y> / <c> <z> / <d> <w> / <e> <u>'],
  ],
  'two steady delimiters': [
    ['1,5;2,5\n3,5;4,5\n', 'column_1 column_2 / 1.5 2.5 / 3.5 4.5'],
    ['1,a,3|4|5\n2,b,6|7|8\n', 'column_1 column_2 column_3 / 1 <a> <3|4|5> / 2 <b> <6|7|8>'],
    ['last, first;n\nLee, Ann;1\nKay, Bo;2\n', 'last, first n / <Lee, Ann> 1 / <Kay, Bo> 2'],
  ],
  'a space after the delimiter': [
    ['a, b\n1,"x, y"\n2, \n3, z\n', 'a b / 1 <x, y> / 2 null / 3 <z>'],
    ['a, b\n1,"x, y"\n', 'a b / 1 <x, y>'],
    ['a; b\nx; "y; z"\n; w\n', 'a b / <x> <y; z> / null <w>'],
    ['a,b\nx, y\nz, w\n', 'a b / <x> < y> / <z> < w>'],
  ],
  'single quotes': [
    ["'n','who'\n1,'O'Brien, Pat'\n2,'it''s'\n", "n who / 1 <O'Brien, Pat> / 2 <it's>"],
    ["n,who\n1,O'Brien\n2,'Tis\n3,dogs'\n", "n who / 1 <O'Brien> / 2 <'Tis> / 3 <dogs'>"],
    ["n,who\n1,'a'\n2,'b'\n3,\"c\"\n", "n who / 1 <'a'> / 2 <'b'> / 3 <c>"],
  ],
  'stray quotes': [
    ['"a,b,"c"\n1,2,3\n4,5,6\n', '"a b c / 1 2 3 / 4 5 6', 'open-quotes'],
    ['a\tb\tc\n1\t"x\ny"\t2\n', 'a b c / 1 <x\ny> 2'],
    ['a,b\n1,"open\n2,"fine, too"\n', 'a b / 1 <"open> / 2 <fine, too>', 'open-quotes'],
    ['"a,b\n1,2\n', '"a b / 1 2', 'open-quotes'],
    ['a,b,c\nx,"y,z\nu,v,5"\n', 'a b c / <x> <"y> <z> / <u> <v> <5">', 'open-quotes'],
    ['a,b,c\nx,"y,"z"\nu,v,w\n', 'a b c / <x> <"y> <z> / <u> <v> <w>', 'open-quotes'],
    ['a\tb\n1\t"x\n2\t"y"\n3\tz\n', 'a b / 1 <"x> / 2 <"y"> / 3 <z>', 'open-quotes'],
    ['a\tb\n1\t"x\ny"\n2\t"z\tw"\n', 'a b / 1 <x\ny> / 2 <z\tw>'],
    ['a,b,c\n1,"x,y\nz,w",2\n', 'a b c / 1 <x,y\nz,w> 2'],
  ],
  'drawn tables': [
    [
      ' id | name\n----+------\n  1 | a|b\n    | "c\n(2 rows)\n',
      'id name / 1 <a|b> / null <"c>',
      'skipped-lines',
    ],
    [
      '+---+-----+\n| n | s   |\n+---+-----+\n| 1 | a|b |\n| 2 | --- |\n+---+-----+\n',
      'n s / 1 <a|b> / 2 <--->',
    ],
    [
      'Prices, today\n\n|a|b|\n|-|-|\n|x \\| y|1,5|\n|-|2,5|\n',
      'a b / <x | y> 1.5 / <-> 2.5',
      'title-lines',
    ],
    ['a | b\n--- | ---\nx | y\n', 'a b / <x> <y>'],
    [' n\n---\n 1\n 2\n(2 rows)\n', 'n / 1 / 2', 'skipped-lines'],
    ['a|b\n-|-\nx|y\n', 'a b / <-> <-> / <x> <y>'],
    ['n,text\n1,"see\n|a|b|\n|--|--|\n|1|2|"\n', 'n text / 1 <see\n|a|b|\n|--|--|\n|1|2|>'],
  ],
  totals: [
    ['k,n\na,10\nb,20\nc,5\n,35\n', 'k n / <a> 10 / <b> 20 / <c> 5 / null 35', 'totals-row'],
    [
      'k,n\na,10\nb,20\nTotal,30\nMade up,\n',
      'k n / <a> 10 / <b> 20 / <Total> 30 / <Made up> null',
      'totals-row',
    ],
    [
      'k,n\na,10\nb,20\nc,5\nJumla,35\n',
      'k n / <a> 10 / <b> 20 / <c> 5 / <Jumla> 35',
      'totals-row',
    ],
    ['k,n\na,1\nb,2\nc,3\n', 'k n / <a> 1 / <b> 2 / <c> 3'],
    ['k,n\na,1\nb,2\nTotal,9\n', 'k n / <a> 1 / <b> 2 / <Total> 9'],
  ],
  'rows that end in a delimiter': [
    ['a,b,\nx,1,2,\ny,3,4,\n', 'column_1 a b / <x> 1 2 / <y> 3 4', 'row-names'],
    ['a,b\nx,1,2,\ny,3,4,\n', 'column_1 a b / <x> 1 2 / <y> 3 4', 'row-names'],
    ['a,b,\n1,2,3,\n4,5,6,\n', 'a b column_3 / 1 2 3 / 4 5 6', 'short-header'],
    ['k,price\nx,1,\ny,3,\n', 'k price / <x> 1 / <y> 3'],
    ['k,n,\nx,1,2\ny,3,4\n', 'k n column_3 / <x> 1 2 / <y> 3 4'],
  ],
  'a sign and a space': [
    ['a+ b\n1+ 2\n4+ 5\n', 'a b / 1 2 / 4 5'],
    ['a+ b+ c\n1+ "x, y+ z"+ p, q\n4+ w+ r\n', 'a b c / 1 <x, y+ z> <p, q> / 4 <w> <r>'],
    ['group\n18+ years\n65+ years\n', 'group / <18+ years> / <65+ years>'],
  ],
  'levels of names': [
    [
      ',,v,v\n,,sum,mean\nr,k,,\na,x,1,1.5\na,y,2,2.5\n',
      'r k v_sum v_mean / <a> <x> 1 1.5 / <a> <y> 2 2.5',
      'header-rows',
    ],
    [
      ',v,v\nyear,2023,2024\nr,,\na,1,2\nb,3,4\n',
      'r v_2023 v_2024 / <a> 1 2 / <b> 3 4',
      'header-rows',
    ],
    [
      'Price,Low,High\nTicker,X,X\nDate,,\n2024-01-02,1,2\n2024-01-03,3,4\n',
      'Date Low_X High_X / 2024-01-02 1 2 / 2024-01-03 3 4',
      'header-rows',
    ],
    ['k,a,b\nx,1,1\ny,,\nz,3,4\n', 'k a b / <x> 1 1 / <y> null null / <z> 3 4'],
  ],
  'missing markers': [
    ['n,d,b\nnone,\\N,Null\n1,2024-01-01,true\n', 'n d b / null null null / 1 2024-01-01 true'],
    [
      'n,d\n:,2024-01-01\n1,.\n..,2024-01-02\n',
      'n d / null <2024-01-01> / 1 <.> / null <2024-01-02>',
      'missing-guessed',
    ],
    ['code,n\nNA,1\nNone,2\n.,7\nDE,4\n', 'code n / <NA> 1 / <None> 2 / <.> 7 / <DE> 4'],
  ],
  'other spellings': [
    [
      'a;b;c\nMontag, 4. März 2024;5 يناير 2024;Haus 4. März 2024\n',
      'a b c / 2024-03-04 2024-01-05 <Haus 4. März 2024>',
    ],
    ['a,b\n25/01/2024,01/02/2024\n', 'a b / 2024-01-25 2024-02-01', 'day-order-guessed'],
    ['k;n\na;1,5\nb;2.5\n', 'k n / <a> <1,5> / <b> <2.5>', 'mixed-types'],
    ['="id",n\n="07",1\n', 'id n / <07> 1'],
    ['n,grade\n"1.234,5-",A-\n2,B\n', 'n grade / -1234.5 <A-> / 2 <B>'],
    ['n\n5-\n5+\n', 'n / <5-> / <5+>'],
    ['a,b\n="007",="1"\n"=""0,8""",2\n,=3\n', 'a b / <007> <="1"> / <0,8> <2> / null <=3>'],
    ['d\n3. März 2024\n4. Okt. 2024\n1 Jan 2024\n', 'd / 2024-03-03 / 2024-10-04 / 2024-01-01'],
    [
      'a,b,c\n3 de enero de 2024,5 мая 2024 г.,2024. január 5.\n',
      'a b c / 2024-01-03 2024-05-05 2024-01-05',
    ],
    ['d\n3 mars 2024\n4 October 2024\n', 'd / <3 mars 2024> / <4 October 2024>', 'mixed-types'],
    ['a;b\n13.02.2024.;Tue, 5 Mar 2024 09:30:00 EST\n', 'a b / 2024-02-13 2024-03-05T14:30:00'],
    [
      'a,b\n0.12345678901234567891,12345678901234.567\n',
      'a b / 0.12345678901234568 12345678901234.566',
      'long-decimals',
      'long-decimals',
    ],
    [
      'a,b,c\n0.30000000000000004,0.10000000000000001,0.100000000000000000\n',
      'a b c / 0.30000000000000004 0.1 0.1',
    ],
  ],
}

describe.each(Object.entries(RULES))('%s', (_, files) => {
  test.each(files.map(([text, table, ...codes]) => [text, table, codes]))(
    '%j',
    async (text, table, codes) => {
      const result = await read(text)
      expect([spell(result), ...result.codes]).toEqual([table, ...codes])
      expect(spell(await read(text, {}, splits[2]))).toBe(table)
      expect(spell(await read(text, result.detected))).toBe(table)
    },
  )
})

test('titles, units and totals in Windows-1252 with CRLF, in gzip', async () => {
  const text =
    'Météo;;\r\n\r\nlieu;température;pluie\r\n;°C;mm\r\nSète;1,5;2\r\nAlès;2,5;4\r\nTotal;4;6\r\n'
  const path = write(gzipSync(Buffer.from(text, 'latin1')), 'download')
  const result = await readPlain(path, { dropTotals: true }, splits[1])
  expect(spell(result)).toBe('lieu température pluie / <Sète> 1.5 2 / <Alès> 2.5 4')
  expect(result.codes).toEqual(['encoding-guessed', 'title-lines', 'header-rows'])
})

test.each([
  [{ widths: [2, 3, 1] }, 'idabcz\n12é 45\n', 'id abc z / 12 <é 4> 5'],
  [{ split: 'spaces' }, 'a b\nx y\n', 'a b / <x> <y>'],
  [{ split: 'delimiter' }, 'a b\n1 x\n2 y\n', 'a b / <1 x> / <2 y>'],
  [{ comment: '%' }, '% hi\na,b\n% ho\n1,2\n', 'a b / 1 2'],
  [{ comment: '' }, '#a,b\n1,2\n# x\n', '#a b / <1> 2 / <# x> null'],
  [{ headerRows: 1 }, 'a,b\nm,s\n1,2\n3,4\n', 'a b / <m> <s> / <1> <2> / <3> <4>'],
  [{ rowNames: false }, 'a,b\nx,1,2\n', 'a b column_3 / <x> 1 2'],
  [{ missing: ['-', '-999'] }, 'a,b\n-,-\n-999,x\n5,y\n', 'a b / null <-> / null <x> / 5 <y>'],
  [{ monthLanguage: 'en' }, 'a,b\n1 mai 2024,1 May 2024\n', 'a b / <1 mai 2024> 2024-05-01'],
  [{ monthLanguage: 'fr' }, 'a,b\n1 mai 2024,1 May 2024\n', 'a b / 2024-05-01 <1 May 2024>'],
  [{ trailingMinus: false }, 'a,b\n5-,-5\n6,6\n', 'a b / <5-> -5 / <6> 6'],
  [{ unwrap: false }, 'a,b\n="1",2\n', 'a b / <="1"> 2'],
  [{ escape: 'backslash' }, 'a,b\n"x\\\\y",2\n', 'a b / <x\\y> 2'],
  [{ lineEnd: '~' }, 'a,b~1,"x~y"~2,z', 'a b / 1 <x~y> / 2 <z>'],
  [
    { dropReportLines: false },
    'k,n\na,1\nb,2\nk,n\n(2 rows)\n',
    'k n / <a> <1> / <b> <2> / <k> <n> / <(2 rows)> null',
  ],
  [{ types: 'text' }, 'a\n="1"\n', 'a / <="1">'],
  [{ types: 'text', dropTotals: true }, 'k,n\na,1\nb,2\nSum,3\n', 'k n / <a> <1> / <b> <2>'],
])('the override %j holds', async (overrides, text, table) => {
  expect(spell(await read(text, overrides))).toBe(table)
})

test.each([
  ['joined-lines', 'a,b,c\n1,x,5\n2,",6\n3,",7\n', 'a b c / 1 <x> 5 / 2 <"> 6 / 3 <"> 7'],
  ['one-column', 'a~b\nx~1\ny~2\n', 'a b / <x> 1 / <y> 2'],
  ['one-column', 'a:b\nx:1\ny:2\n', 'a b / <x> 1 / <y> 2'],
  ['spoiling-line', 'a,b\n1,2\n3,4\nerr,err\n5,6\n', 'a b / 1 2 / 3 4 / null null / 5 6'],
  ['one-column', 'a:b\n"1:2":x\n3:y\n', 'a b / <1:2> <x> / <3> <y>'],
  ['spaces-guessed', 'room name\nRoom 1\nRoom 2\n', 'room name / <Room 1> / <Room 2>'],
  ['spoiling-line', 'k,a,b\nx,ND,ND\ny,1,2\nz,3,5\n', 'k a b / <x> null null / <y> 1 2 / <z> 3 5'],
  ['header-rows', 'a,b\nm,s\n1,2\n3,4\n', 'a b / <m> <s> / <1> <2> / <3> <4>'],
  ['decimal-guessed', 'k\tn\na\t1,789\n', 'k n / <a> 1.789'],
  ['century-guessed', 'd,n\n24/01/15,1\n24/02/28,2\n', 'd n / 2024-01-15 1 / 2024-02-28 2'],
  [
    'currency-words',
    'a;b;c\n919,50 kr;CHF 12,50;5 kg\n-1 200,00 kr;CHF 3;6 kg\n819,25 kr;;\n',
    'a b c / 919.5 12.5 <5 kg> / -1200 3 <6 kg> / 819.25 null null',
  ],
  ['day-order-guessed', 'd\n01/02/2024\n', 'd / 2024-02-01'],
  ['totals-row', 'year,n\n2023,1\n2024,2\nTotal,3\n', 'year n / 2023 1 / 2024 2'],
  [
    'totals-row',
    'year,n\n2023,1\n2024,2\nTotal,3\n\nSource: us\nDraft,\n',
    'year n / 2023 1 / 2024 2',
  ],
  ['short-header', 'price,note\nx,1,\ny,3,\n', 'column_1 price note / <x> 1 null / <y> 3 null'],
  [
    'spoiling-line',
    'id,name,n\nPlace,Its name,Estimate\n4US1,Ayr,5\n4US2,Oban,6\n4US4,Wick,7\n',
    'id name n / <4US1> <Ayr> 5 / <4US2> <Oban> 6 / <4US4> <Wick> 7',
  ],
  [
    'zeros-lost',
    'a,b,c\n1.10,038.9,0.50\n1.1,250.0,2\n',
    'a b c / <1.10> <038.9> 0.5 / <1.1> <250.0> 2',
  ],
  ['several-tables', 'a,b\n1,2\n3,4\n5,6\n\nx,y,z\n7,8,9\n', 'x y z / 7 8 9'],
])('the warning %s carries the likelier reading', async (code, text, table) => {
  const { overrides } = (await read(text)).warnings.find((warning) => warning.code === code)
  const again = await read(text, overrides)
  expect(spell(again)).toBe(table)
  expect(again.codes).not.toContain(code)
})

describe.each(splits.slice(0, 2))(
  'past the first rows, with $execution.threads threads',
  ({ execution }) => {
    const split = { execution, chunkBytes: 500 }
    const lines = (count, line) =>
      Array.from({ length: count }, (_, row) => `${line(row)}\n`).join('')

    test('further tables are found', async () => {
      const text = `a,b\n${lines(300, (row) => `${row},1`)}\nx,y,z\n${lines(400, (row) => `${row},2,3`)}p,q\n1,2\n3,4\n`
      const { names, rows, detected } = await read(text, {}, split)
      expect([names, rows.length, detected.tableLines]).toEqual([
        ['x', 'y', 'z'],
        400,
        [1, 303, 704],
      ])
      expect(spell(await read(text, { table: 3 }, split))).toBe('p q / 1 2 / 3 4')
      await expect(read(text, { table: 4 }, split)).rejects.toThrow('has 3 tables')
    })

    test.each([{}, { types: 'text' }, { types: { a: 'number', b: 'number' } }])(
      'a header that comes again is skipped, with %j',
      async (overrides) => {
        const page = `a,b\n${lines(300, (row) => `${row},1`)}`
        const { rows, warnings } = await read(page + page, overrides, split)
        expect(rows.length).toBe(600)
        expect(warnings).toMatchObject([{ code: 'skipped-lines', line: 302 }])
      },
    )

    test('dozens of tables are told apart, and more than a hundred get a warning', async () => {
      const tables = (count) => lines(count, (at) => `k${at},n\na,1\nb,${at}\n`)
      expect((await read(tables(45), {}, split)).detected.tableLines.length).toBe(45)
      expect(spell(await read(tables(45), { table: 44 }, split))).toBe('k43 n / <a> 1 / <b> 43')
      const { rows, codes } = await read(tables(110), {}, split)
      expect([rows.length, codes[0]]).toEqual([329, 'several-tables'])
    })

    test('fixed-width values may grow into the gaps, and one that crosses a gap is named', async () => {
      const line = (name, count) => name.padEnd(14) + String(count).padStart(8)
      const text = `${line('k', 'n')}\n${lines(300, () => line('a b', 1))}${line('a much longer', 2)}\n${line('c', 12345678)}\n`
      const { rows, codes } = await read(text, {}, split)
      expect([rows.slice(-2), codes]).toEqual([
        [
          ['a much longer', 2],
          ['c', 12345678],
        ],
        [],
      ])
      expect((await read(`${text}${'x'.repeat(20)} 5\n`, {}, split)).warnings).toMatchObject([
        { code: 'misaligned', line: 304 },
      ])
    })

    test('a delimiter without its space gives the space back', async () => {
      const { rows, codes } = await read(`a, b\n${lines(300, () => '1, x')}2,y\n`, {}, split)
      expect([rows[0], rows[300], codes]).toEqual([[1, ' x'], [2, 'y'], []])
    })
  },
)

// The answers are those of the first release.
test.each([
  ['a b\n1 2\n3 4\n', 'a b / <1 2> / <3 4>'],
  ['a+ b\n1+ 2\n', 'a+ b / <1+ 2>'],
  ['a,b,\nx,1,2,\ny,3,4,\n', 'a b column_3 / <x> 1 2 / <y> 3 4'],
  ['a,b\n1,2\na,b\n(2 rows)\n', 'a b / <1> <2> / <a> <b> / <(2 rows)> null'],
  ['a,b\n25/01/2024,01/02/2024\n', 'a b / 2024-01-25 2024-01-02'],
  ['a,b\n#x\n1,2\n', 'a b / <#x> null / <1> 2'],
  ['a,b\nx,1,2\ny,3,4\n', 'a b column_3 / <x> 1 2 / <y> 3 4'],
  ['a,b\nm,s\n1,2\n3,4\n', 'a b / <m> <s> / <1> <2> / <3> <4>'],
  ["a, b\n1, 'x'\n", "a b / 1 < 'x'>"],
  ['a\tb\n1\t"x\n2\ty"\n', 'a b / 1 <x\n2\ty>'],
  [
    'a,b,c,d,e\n1,1,1,="1",1 mai 2024\nNone,.,1-,="2",2 mai 2024\n',
    'a b c d e / <1> <1> <1> <="1"> <1 mai 2024> / <None> <.> <1-> <="2"> <2 mai 2024>',
  ],
])('the first rules read %j as before', async (text, table) => {
  expect(spell(await read(text, { rules: 1 }))).toBe(table)
})

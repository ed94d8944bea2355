"""Files that could be read in two ways."""

from tests.instruments.quantities.files.layouts.cases import G, T, V, rows

# The text, and the choice that it leaves open.
AMBIGUOUS = {
    "points beside hundreds": ("n;U\n1;1.001\n2;1.002\n3;998\n", "decimal"),
    "milli or mega in capitals": ("RESISTANCE (MOHM)\n1.0002\n1.0003\n", "unit-1"),
    "a step of one beside a constant": ("a;b\n1;5\n1;6\n", "column"),
    "three places after a comma": ("1,560\n1,504\n1,563\n", "decimal"),
    "the same under a header": ("Reading\n1,560\n1,504\n1,563\n", "decimal"),
    "the same in quotes": ('n,U\n1,"1,560"\n2,"1,504"\n', "decimal"),
    "the same between tabs": ("n\tU\n1\t1,560\n2\t1,504\n", "decimal"),
    "the same with a unit": ("1,560 V\n1,504 V\n", "decimal"),
    "the same on one line": ("1,560 1,504 1,563", "decimal"),
    "both marks": ("5.0012\n5,0009\n5.0015\n", "decimal"),
    "a comma among points": ("1.5601\n1,504\n1.5632\n", "decimal"),
    "a count or a decimal comma": ("1,5\n2,7\n3,4\n", "separator"),
    "a count or a long fraction": ("1,1002\n2,998\n3,1001\n4,1003\n", "separator"),
    "a count or a group of digits": ("1 100\n2 101\n3 102\n4 100\n", "separator"),
    "dashes before the readings": ("09:10,-,0.0012\n09:11,,0.0003\n09:12,-,0.0001\n", "dashes"),
    "an unlabelled mean and s": (rows("{}", *V, "5.0012", "0.0003"), "summary"),
    "two channels": ("Time,T1,T2\n09:10,21.43,22.10\n09:11,21.47,22.12\n", "column"),
    "a set point": ("Nominal,Reading\n5.0,5.0012\n5.0,5.0009\n", "column"),
    "only counters": ("Index,Time (s)\n1,0.5\n2,1.0\n3,1.5\n", "column"),
    "only a counter beside text": ("n,U\n1,n/a\n2,n/a\n3,n/a\n", "column"),
    "two runs": ("Run A\nn,U\n1,5.0012\n2,5.0009\n\nRun B\nn,U\n1,6.0012\n2,6.0009\n", "table"),
    "two bare runs": ("Before\n5.0012\n5.0009\n5.0015\n\nAfter\n6.0012\n6.0009\n6.0015\n", "table"),
    "an unlabelled mean": ("U\n" + rows("{}", *V) + "\n5.001175\n", "summary"),
    "two quantities in turn": (rows("Temperature: {}\nHumidity: 45.{n}", *T), "rows"),
    "channels in turn": ("Channel,Value\n" + rows("101,{}\n102,30.5{n}", *T), "rows"),
    "two labelled rows": ("A;5,0012;5,0009;5,0015;5,0011\nB;6,0012;6,0009;6,0015;6,0011\n", "column"),
    "gross, tare and net": (rows("G  + {} g\nT  +  20.0000 g\nN  +  80.001{n} g", *G), "rows"),
}

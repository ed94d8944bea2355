"""Made-up values in the layouts of meters, loggers, balances, scripts and spreadsheets.

Each case is the text, then the numbers that a person reads in it, their unit, and what else holds of it.
"""

from typing import NamedTuple


class Case(NamedTuple):
    text: str
    numbers: str
    unit: str = ""
    column: str | None = None  # the one to ask for
    skipped: tuple[int, ...] = ()  # lines
    shown: tuple[int, ...] = ()  # lines that hold something else


def rows(pattern, *values):
    return "".join(pattern.format(value, n=n, i=n - 1) + "\n" for n, value in enumerate(values, 1))


VOLTS = "5.0012 5.0009 5.0015 5.0011"
V = VOLTS.split()
COMMAS = [value.replace(".", ",") for value in V]
GRAMS = "100.0012 100.0009 100.0015 100.0011"
G = GRAMS.split()
DEGREES = "21.43 21.47 21.41 21.44"
T = DEGREES.split()

METERS = {
    "front panel log": Case(
        "Start date:,05/14/2026,Start time:,09:10:00.123\nSample interval:,0.100000\nReading #,Reading\n"
        + rows("{n},+{}E+00", *V),
        VOLTS,
    ),
    "counter called Reading": Case("Reading,Value\n" + rows("{n},{}", *V), VOLTS),
    "counter called Sample": Case("Sample,Time (s),DC Voltage (VDC)\n" + rows("{n},{i}.25,{}", *V), VOLTS, "V"),
    "buffer dump": Case(
        "Style,Standard\nAppend Mode,1\nFill Mode,1\nCapacity,100000\nCount,4\nBase Time Seconds,1778742600\n"
        "Base Time Fractional,.123456\nBase Time,05/14/2026 09:10:00.123456\n"
        "Reading,Unit,Range Digits,Disp Digits,Math,Terminal,Date,Time,Fractional Seconds\n"
        + rows("{},Volt DC,10.00000,6.5,F,Front,05/14/2026,09:10:0{n},.12{n}", *V),
        VOLTS,
        "V",
    ),
    "index and relative time": Case("Index,Reading,Relative Time\n" + rows("{n},{},{i}.0213", *V), VOLTS),
    "units appended on one line": Case(
        ",".join(f"+{v}E+00VDC,+{n}.021SECS,+0000{n}RDNG#" for n, v in enumerate(V)), VOLTS, "V"
    ),
    "units appended by line": Case(rows("+{}E+00VDC,+{i}.021SECS,+0000{i}RDNG#", *V), VOLTS, "V"),
    "one reading with its time": Case("+5.0012E+00VDC,+0.000SECS,+00000RDNG#", "5.0012", "V"),
    "block header": Case("#247" + ",".join(f"+{v}E+00" for v in V), VOLTS),
    "block header without a sign": Case("#243" + ",".join(f"{v}E+00" for v in V), VOLTS),
    "several replies": Case("+5.0012E+00,+5.0009E+00,+5.0015E+00\n+5.0011E+00\n", VOLTS, column="all"),
    "commands between replies": Case(
        "*RST\nCONF:VOLT:DC 10,0.0001\n" + rows("READ?\n+{}E+00", *V), VOLTS, shown=(5, 7, 9)
    ),
    "prompts": Case(rows("+{}E+0\n=>", *V), VOLTS, shown=(2, 4, 6, 8)),
    "every overload": Case(
        "5.0012\n+9.90000000E+37\n-9.9E+37\n5.0009\n+9.910000E+37\n9.99999999e+37\nOL\n5.0015\nOVLD\n-OL\n5.0011\n",
        VOLTS,
        skipped=(2, 3, 5, 6, 7, 9, 10),
    ),
    "overload first": Case("OL\n" + rows("{}", *V), VOLTS, skipped=(1,)),
    "overload first under a header": Case("n,U (V)\n0,OL\n" + rows("{n},{}", *V), VOLTS, "V", skipped=(2,)),
    "overload with a unit": Case(rows("{} V", *V) + "O.L V\n+9.9E37 VDC\n", VOLTS, "V", skipped=(5, 6)),
    "unit in its own column": Case(
        "No\tTime\tDC/AC\tValue\tUnit\tAUTO\n" + rows("{n}\t09:10:0{n}\tDC\t{}\tV\tAUTO", *V), VOLTS, "V"
    ),
    "autoranging": Case("Value,Unit\n0.9998,V\n999.7,mV\n1.0002,V\n1.0001,V\n", "0.9998 0.9997 1.0002 1.0001", "V"),
    "autoranging in the cell": Case("0.9998 V\n999.7 mV\n1.0002V\n1.0001 V\n", "0.9998 0.9997 1.0002 1.0001", "V"),
    "kilohms and ohms": Case("R\n1.0002 kOhm\n999.8 Ohm\n1.0001 kΩ\n", "1.0002 0.9998 1.0001", "kΩ"),
    "function before the number": Case(rows("DCV {} V", *V), VOLTS, "V"),
    "function glued to the number": Case(rows("NDCV+{}E+0", *V) + "ODCV+9.9999E+9\n", VOLTS, "V", skipped=(5,)),
    "scanner with date and channel": Case(
        rows("+{}E+00 VDC,2026,05,14,09,10,0{n}.506,101,0", *V), VOLTS, "V", column="1"
    ),
    "recording with extremes": Case(
        "Reading,Sample,Start Time,Duration,Max,Average,Min,Description\n"
        + rows("{n},{0} V DC,5/14/2026 9:10:0{n} AM,0:00:01.0,{0} V DC,{0} V DC,{0} V DC,Interval", *V),
        VOLTS,
        "V",
        column="sample",
    ),
    "leading blank for the sign": Case(rows(" {}E+00", *V), VOLTS),
    "negative with a typographic minus": Case(rows("−{}", *V), " ".join(f"-{v}" for v in V)),
    "frequency in groups": Case("f (Hz)\n10 000 000.012\n9 999 999.987\n", "10000000.012 9999999.987", "Hz"),
    "frequency in comma groups": Case("10,000,000.012 Hz\n9,999,999.987 Hz\n", "10000000.012 9999999.987", "Hz"),
    "a period is a reading": Case("n,Period (s)\n" + rows("{n},{}", *V), VOLTS, "s"),
    "set point beside the reading": Case("Nominal (V),Reading (V)\n" + rows("5,{}", *V), VOLTS, "V", column="reading"),
}

LOGGERS = {
    "channel table above": Case(
        "Name:,Bath\nTotal Channels:,2\nChannel,Name,Function,Range,Gain,Offset\n"
        "101,,Temp,None,1,0\n102,,Temp,None,1,0\n"
        "Scan,Time,101 (C),Alarm 101\n" + rows("{n},14/05/2026 09:10:0{n}:120,{},0", *T),
        DEGREES,
        "°C",
    ),
    "channel with a name": Case(
        "Scan,Time,101 <Bath> (C),Alarm 101\n" + rows("{n},14/05/2026 09:10:0{n}:120,{},0", *T), DEGREES, "°C"
    ),
    "channels by number": Case("Time,101,102\n" + rows("09:10:0{n},{},30.5{n}", *T), DEGREES, column="101"),
    "quoted title and long headers": Case(
        '"Plot Title: 20123456"\n"#","Date Time, GMT+01:00","Temp, °C (LGR S/N: 20123456, SEN S/N: 20123456)"\n'
        + rows("{n},05/14/26 09:1{n}:00 AM,{}", *T),
        DEGREES,
        "°C",
    ),
    "serial number in the first row only": Case(
        "Logger,Time,Celsius(°C),Serial Number\n1,2026-05-14 09:10:00,21.43,010123456\n"
        + "".join(f"{n},2026-05-14 09:1{n}:00,{t}\n" for n, t in enumerate(T[1:], 2)),
        DEGREES,
        "°C",
    ),
    "four header lines": Case(
        '"TOA5","Bath","CR1000","12345","CR1000.Std.32","CPU:bath.CR1","4321","Table1"\n"TIMESTAMP","RECORD","T_Avg"\n'
        '"TS","RN","Deg C"\n"","","Avg"\n' + rows('"2026-05-14 09:1{n}:00",{i},{}', *T),
        DEGREES,
        "°C",
    ),
    "row of units": Case("Time;Temperature\ns;°C\n" + rows("{i}0;{}", *T), DEGREES, "°C"),
    "row of bracketed units": Case("Zeit\tTemperatur\n[hh:mm:ss]\t[°C]\n" + rows("09:10:0{n}\t{}", *T), DEGREES, "°C"),
    "german logger": Case(
        "id;Datum/Uhrzeit;Kanal 1 [°C];Kanal 2 [%rF]\n" + rows("{n};14.05.2026 09:1{n}:00;{};45,{n}", *COMMAS),
        VOLTS,
        "°C",
        column="kanal 1",
    ),
    "seconds since 1970": Case(rows("177874260{n}.25,{}", *T), DEGREES),
    "milliseconds since start": Case("millis,temp\n" + rows("{n}003,{}", *T), DEGREES),
    "elapsed seconds without a header": Case(rows("{i}.000\t{}", *T), DEGREES),
    "spreadsheet day numbers": Case("Date,Temperature\n" + rows("46156.38{n},{}", *T), DEGREES),
    "time with points": Case("Ora;Temperatura\n" + rows("9.1{n};{}", *COMMAS), VOLTS),
    "date in parts": Case("Year,Month,Day,Hour,Minute,Temp\n" + rows("2026,5,14,9,1{n},{}", *T), DEGREES),
    "comments": Case("# bath 2\n# range: 0 to 100\n# time temp\n" + rows("{i}.5 {}", *T), DEGREES),
    "aligned columns": Case(
        "  No.   Date         Time       Temp (°C)\n  ----  ----------   --------   ---------\n"
        + rows("  {n}     2026-05-14   09:10:0{n}   {}", *T),
        DEGREES,
        "°C",
    ),
    "date and time in two channels' header": Case(
        "Date Time T1 T2\n" + rows("2026-05-14 09:10:0{n} {} 30.5{n}", *T), DEGREES, column="T1"
    ),
    "a name of two words between spaces": Case("No. DC Voltage (V)\n" + rows("{n} {}", *V), VOLTS, "V"),
    "header again at a page break": Case("n,T (°C)\n1,21.43\n2,21.47\n\nn,T (°C)\n3,21.41\n4,21.44\n", DEGREES, "°C"),
    "sections": Case(
        "[Header]\nModel=TL-2\nInterval=10\nChannels=1\n\n[Data]\nTime,Temp\n" + rows("09:10:0{n},{}", *T), DEGREES
    ),
    "unit in a line above": Case("Sensor: Pt100\nUnit: °C\n\n" + rows("{}", *T), DEGREES, "°C"),
    "numbers in lines above": Case(
        "Range,10\nNPLC,100\nTemperature,23.1\nHumidity,45.2\n\nn,U\n" + rows("{n},{}", *V), VOLTS
    ),
    "padded lines above": Case(
        "Operator;AB;;\nTemperature;23,1;;\nHumidity;45,2;;\n;;;\nn;U (V);Note;\n" + rows("{n};{};;", *COMMAS),
        VOLTS,
        "V",
    ),
    "numbers above a bare column": Case("Range: 10\nNPLC: 100\nTemperature: 23.1\n" + rows("{}", *V), VOLTS),
    "failed sample": Case("Time,T\n09:10,21.43\n09:11,---\n09:12,21.47\n09:13,NaN\n", "21.43 21.47", shown=(3, 5)),
    "blank cells": Case("Time,T\n09:10,21.43\n09:11,\n09:12,21.47\n", "21.43 21.47"),
    "status columns": Case("value,stable,Alarm\n21.43,1,0\n21.47,0,1\n21.41,1,0\n", "21.43 21.47 21.41"),
    "end mark": Case("n,T\n" + rows("{n},{}", *T) + "END OF DATA\n", DEGREES, shown=(6,)),
    "separator hint": Case("sep=;\nn;T\n" + rows("{n};{}", *COMMAS), VOLTS),
    "labview with commas": Case(
        "LabVIEW Measurement,\nWriter_Version,2\nSeparator,Comma\nDecimal_Separator,.\n***End_of_Header***,\n,\n"
        "Channels,1,\nSamples,4,\nY_Unit_Label,Volts,\nDelta_X,0.001,\n***End_of_Header***,,\nX_Value,Voltage,Comment\n"
        + rows("0.00{i},{}", *V),
        VOLTS,
        "V",
    ),
    "labview in segments": Case(
        "LabVIEW Measurement\t\nSeparator\tTab\nDecimal_Separator\t,\n***End_of_Header***\t\n"
        + rows(
            "\t\nChannels\t1\t\nSamples\t2\t\nY_Unit_Label\tVolts\t\n***End_of_Header***\t\t\nX_Value\tU\tComment\n{}",
            "\t5,001\n\t5,002",
            "\t5,003\n\t5,001",
        ),
        "5.001 5.002 5.003 5.001",
        "V",
    ),
}

BALANCES = {
    "stable and dynamic": Case("S D      99.9871 g\n" + rows("S S     {} g", *G) + "S +\n", GRAMS, "g", skipped=(1, 6)),
    "older stable mark": Case("SD   99.9871 g\n" + rows("S    {} g", *G), GRAMS, "g", skipped=(1,)),
    "marks before a comma": Case(
        "US,+099.9871  g\n" + rows("ST,+{}  g", *G) + "OL,+9999999E+19\n", GRAMS, "g", skipped=(1, 6)
    ),
    "marks and a decimal comma": Case(
        "US;+099,987  g\nST;+100,001  g\nST;+100,002  g\n", "100.001 100.002", "g", skipped=(1,)
    ),
    "gross mark": Case("US,GS,+0099.98kg\nST,GS,+0100.01kg\nST,GS,+0100.02kg\n", "100.01 100.02", "kg", skipped=(1,)),
    "marks after a time": Case("09:10:00,US,+099.9871,g\n" + rows("09:10:0{n},ST,+{},g", *G), GRAMS, "g", skipped=(1,)),
    "marks after a time and spaces": Case(
        "[09:10:00] S D  99.9871 g\n" + rows("[09:10:0{n}] S S  {} g", *G), GRAMS, "g", skipped=(1,)
    ),
    "comma marks after a tab": Case(
        "09:10:00\tUS,+099.9871  g\n" + rows("09:10:0{n}\tST,+{}  g", *G), GRAMS, "g", skipped=(1,)
    ),
    "space after the sign": Case("-   0.0012 g\n+   0.0003 g\n-   0.0001 g\n", "-0.0012 0.0003 -0.0001", "g"),
    "space after the sign and a mark": Case("S S -   0.0012 g\nS S     0.0003 g\n", "-0.0012 0.0003", "g"),
    "sign in its own column": Case("n,sign,mass\n1,-,0.0012\n2,+,0.0003\n3,-,0.0001\n", "-0.0012 0.0003 -0.0001"),
    "a signed value beside its sign": Case("value,sign\n-0.0012,negative\n0.0003,positive\n", "-0.0012 0.0003"),
    "no unit until it settles": Case("N     +  99.9871\n" + rows("N     + {} g", *G), GRAMS, "g", skipped=(1,)),
    "question mark": Case("  99.9871 g ?\n" + rows(" {} g", *G), GRAMS, "g", skipped=(1,)),
    "question mark first": Case("SI ?   99.9871 g\n" + rows("SI    {} g", *G), GRAMS, "g", skipped=(1,)),
    "bracketed last digit": Case("N + 100.001[2] g\nN + 100.000[9] g\n", "100.0012 100.0009", "g"),
    "printout": Case(
        "--------------------\n14.05.2026     09:10\nBalance Type   XB204\nSNR       1234567890\n--------------------\n"
        + rows("{n}        {} g", *G)
        + "--------------------\nn                  4\nx         100.0012 g\ns           0.0003 g\nSignature\n",
        GRAMS,
        "g",
        shown=(11, 12, 13),
    ),
    "marks in two columns": Case("S;D;99.9871;g\n" + rows("S;S;{};g", *G), GRAMS, "g", skipped=(1,)),
    "question mark in a column": Case("99.9871,g,?\n" + rows("{},g,", *G), GRAMS, "g", skipped=(1,)),
    "command echo": Case(rows("SI\nS S   {} g", *G), GRAMS, "g"),
    "busy reply": Case(rows("S S   {} g", *G) + "S I\nES\n", GRAMS, "g", shown=(5, 6)),
    "gauge multiplexer": Case("01A+00012.345\n01A+00012.346\n01A+00012.344\n", "12.345 12.346 12.344"),
}

SCRIPTS = {
    "a label on each line": Case(rows("Voltage: {} V", *V), VOLTS, "V"),
    "a label and an equals sign": Case(rows("U={}V", *V), VOLTS, "V"),
    "a numbered label": Case(rows("Reading {n}: {}", *V), VOLTS),
    "a numbered list": Case(rows("{n}. {}", *V), VOLTS),
    "a numbered list with brackets": Case(rows("{n}) {}", *COMMAS), VOLTS),
    "serial monitor": Case(rows("09:10:0{n}.123 -> {}", *V), VOLTS),
    "list in brackets": Case(f"[{', '.join(V)}]", VOLTS),
    "array in brackets": Case(f"[{' '.join(V)}]", VOLTS),
    "frame with its index": Case(",voltage\n" + rows("{i},{}", *V), VOLTS),
    "quoted row names": Case('"","x"\n' + rows('"{n}",{}', *V), VOLTS),
    "header one cell short": Case('"U" "I"\n' + rows('"{n}" {} 0.10{n}', *V), VOLTS, column="U"),
    "markdown": Case("| n | U (V) |\n|---|---:|\n" + rows("| {n} | {} |", *V), VOLTS, "V"),
    "fortran exponent": Case("0.50012D+01\n0.50009D+01\n", "5.0012 5.0009"),
    "power of ten": Case("2.5×10⁻³\n2.6 x 10^-3\n", "0.0025 0.0026"),
    "no leading zero": Case(".5012\n-.5009\n", "0.5012 -0.5009"),
}

TYPED = {
    "spaces": Case(" ".join(V), VOLTS),
    "commas and spaces": Case(", ".join(V), VOLTS),
    "decimal commas and spaces": Case(" ".join(COMMAS), VOLTS),
    "decimal commas and semicolons": Case("; ".join(COMMAS), VOLTS),
    "decimal commas, commas and spaces": Case(", ".join(COMMAS), VOLTS),
    "units and commas": Case(", ".join(f"{v} V" for v in V), VOLTS, "V"),
    "a row of cells": Case("\t".join(COMMAS), VOLTS),
    "a labelled row": Case("U (V)\t" + "\t".join(V), VOLTS, "V"),
    "a labelled line": Case("Readings: " + ", ".join(V), VOLTS),
    "a row under its numbers": Case("n;1;2;3;4\nU (V);" + ";".join(COMMAS), VOLTS, "V"),
    "a row under numbered headers": Case("R1,R2,R3,R4\n" + ",".join(V), VOLTS, column="all"),
    "a block": Case("5.0012 5.0009\n5.0015 5.0011\n", VOLTS, column="all"),
    "one reading": Case("5.0012", "5.0012"),
    "whole numbers": Case("1002\n998\n1001\n", "1002 998 1001"),
    "whole numbers on a line": Case("12 15 11 13", "12 15 11 13"),
    "identical readings": Case("n,U\n1,5.000\n2,5.000\n3,5.000\n", "5.000 5.000 5.000"),
    "identical whole readings": Case("n;Lettura\n1;100\n2;100\n3;100\n", "100 100 100"),
    "a slip of the finger": Case("5.0012\n5.0O09\n5.0015\n5..0011\n", "5.0012 5.0015", shown=(2, 4)),
    "a slip in the first line": Case("5.0O09\n5.0012\n5.0015\n", "5.0012 5.0015", shown=(1,)),
    "a slip in the first row": Case("n,U\n1,5.0O09\n2,5.0012\n3,5.0015\n", "5.0012 5.0015", shown=(2,)),
    "a limit is no reading": Case("c\n0.012\n<0.005\n0.013\n", "0.012 0.013", shown=(3,)),
    "a note in the cell": Case("U\n5.0012\n5.0009 (repeated)\n5.0015\n", "5.0012 5.0009 5.0015", shown=(3,)),
    "a stray number": Case("5.0012\n5.0009 5.0013\n5.0015\n5.0011\n", VOLTS, shown=(2,)),
    "a limit in the first line": Case("<0.005\n0.012\n0.013\n", "0.012 0.013", shown=(1,)),
    "three digits on a line": Case("101 102 100 103", "101 102 100 103"),
    "one number in groups": Case("10 000 012", "10000012"),
    "a remark between readings": Case("5.0012\n5.0009\nleads swapped\n5.0015\n5.0011\n", VOLTS, shown=(3,)),
    "a decimal comma without quotes": Case("n,U,Note\n1,5.0012\n2,5,0009\n3,5.0015,ok\n", "5.0012 5.0015", shown=(3,)),
    "a trailing separator": Case(rows("{},", *V), VOLTS),
    "a trailing semicolon": Case(rows("{};", *COMMAS), VOLTS),
    "double spacing": Case("U (V)\n\n" + rows("{}\n", *V), VOLTS, "V"),
}

SPREADSHEETS = {
    "a unit after an abbreviation": Case("Temp. °C\n" + rows("{}", *T), DEGREES, "°C"),
    "one channel by number": Case("101 (C)\n" + rows("{}", *T), DEGREES, "°C"),
    "a space inside a number": Case("U\n5.0012\n5.00 09\n5.0015", "5.0012 5.0015", shown=(3, 3)),
    "a date above a bare column": Case("Date,03/04/2026\n\n" + rows("{}", *V), VOLTS),
    "an unknown label under a known one": Case(
        "n,Time,U\n" + rows("{n},09:1{n},{}", *V) + ",Mean,5.0012\n,Streuung,0.0003\n,N,4", VOLTS, shown=(6, 7, 8)
    ),
    "an unknown label under the times": Case(
        "Time (s),U\n" + rows("0.{n}5,{}", *V) + "Streuung,0.0003", VOLTS, shown=(6,)
    ),
    "a column called overload": Case("device,mass (g),overload\n" + rows("pan,{},0", *G), GRAMS, "g"),
    "notes in the first column": Case("Note;Lettura;N.\n;5,0012;1\nporta aperta;5,0009;2\n;5,0015;3\n;5,0011;4", VOLTS),
    "notes before the counter": Case("Who,n,U\n,1,5.0012\n,2,5.0009\nAnna,3,5.0015\n,4,5.0011", VOLTS),
    "millivolts in capitals": Case("N,READING (MV)\n" + rows("{n},{}", *V), VOLTS, "mV"),
    "millimetres in capitals": Case("TIME (S);LENGTH [MM]\n" + rows("{i}.{n}5;{}", *V), VOLTS, "mm"),
    "a unit in small letters": Case("voltage_mv\n" + rows("{}", *V), VOLTS, "mV"),
    "wide brackets": Case("電圧（V）\n" + rows("{}", *V), VOLTS, "V"),
    "a counter with decimals": Case(rows("{n}.0,{}", *V), VOLTS),
    "readings that count by chance": Case("Sample,Weight\n1,100\n2,101\n3,102", "100 101 102"),
    "a status that says overload": Case("U,Status\n1.01,OK\n9.9E37,OVLD\n1.02,OK", "1.01 1.02", skipped=(3,)),
    "over range in two words": Case("U\n1.01\nOver Range\n1.02", "1.01 1.02", skipped=(3,)),
    "dashes in the row of units": Case("t,value,stable\ns,-,-\n" + rows("0.{n}5,{},1", *V), VOLTS, column="value"),
    "a comma in the seconds": Case(rows("9:0{n}:00,5 {}", "277.216", "277.217"), "277.216 277.217"),
    "quoted decimal commas": Case("n,U\n" + rows('{n},"{}"', *COMMAS), VOLTS),
    "three places and semicolons": Case("n;U\n1;1,560\n2;1,504\n", "1.560 1.504"),
    "a lone point": Case("1.560\n1.504\n", "1.560 1.504"),
    "a lone point and semicolons": Case("n;U\n1;1.560\n2;1.504\n", "1.560 1.504"),
    "one telling value": Case("1,560\n0,998\n1,504\n", "1.560 0.998 1.504"),
    "german groups": Case("Nr.;Masse [g]\n1;1.000,12\n2;999,98\n3;1.000,05\n", "1000.12 999.98 1000.05", "g"),
    "english groups": Case('n,Mass (g)\n1,"1,000.12"\n2,999.98\n', "1000.12 999.98", "g"),
    "french groups": Case("N°;Masse (g)\n1;1\u202f000,12\n2;1\u00a0000,05\n3;999,98\n", "1000.12 1000.05 999.98", "g"),
    "swiss groups": Case("Nr;Masse (g)\n1;1'000.12\n2;1’000.05\n", "1000.12 1000.05", "g"),
    "groups after the mark": Case("m / g\n1 000.000 12\n1 000.000 09\n", "1000.00012 1000.00009", "g"),
    "comma and exponent": Case("1,560E-03\n1,504E-03\n", "0.001560 0.001504"),
    "percentages": Case("n;Errore\n1;0,12%\n2;0,15 %\n", "0.12 0.15", "%"),
    "capitals": Case("N;LETTURA (V)\n" + rows("{n};{}", *COMMAS), VOLTS, "V", column="lettura (v)"),
    "labelled summary": Case(
        "n,U\n" + rows("{n},{}", *V) + "\nMean,5.001175\nStd Dev,0.00025\nMin,5.0009\nCount,4\n",
        VOLTS,
        shown=(7, 8, 9, 10),
    ),
    "italian summary": Case(
        "N;U\n" + rows("{n};{}", *COMMAS) + "Media;5,001175\nDev. st.;0,00025\nu(A);0,000125\n", VOLTS, shown=(6, 7, 8)
    ),
    "summary in an unknown language": Case(
        "Lp.;U\n" + rows("{n};{}", *COMMAS) + "Średnia;5,001175\nOdchylenie;0,00025\n", VOLTS, shown=(6, 7)
    ),
    "summary labelled on its right": Case("U,Note\n" + rows("{},", *V) + "5.001175,mean\n", VOLTS, shown=(6,)),
    "summary under one column": Case("U\n" + rows("{}", *V) + "Mean: 5.001175\ns = 0.00025\n", VOLTS, shown=(6, 7)),
    "summary label on its own line": Case("U\n" + rows("{}", *V) + "Mean\n5.001175\n", VOLTS, shown=(6, 7)),
    "summary under named rows": Case(
        "Sample,U\n" + rows("S{n},{}", *V) + "Average,5.001175\nSD,0.00025\n", VOLTS, shown=(6, 7)
    ),
    "summary with its own header": Case("n,U\n" + rows("{n},{}", *V) + "\nMean,Std dev\n5.001175,0.00025\n", VOLTS),
    "summary above": Case("Mean,5.001175\nStd dev,0.00025\n\nn,U\n" + rows("{n},{}", *V), VOLTS),
    "summary beside": Case(
        "n,U,,,\n1,5.0012,,Mean,5.001175\n2,5.0009,,s,0.00025\n3,5.0015\n4,5.0011\n", VOLTS, shown=(2, 3)
    ),
    "conditions below": Case("n,U\n" + rows("{n},{}", *V) + "\nTemperature,23.1\nOperator,AB\n", VOLTS, shown=(7, 8)),
    "empty margin": Case(";;\n;Prova 3;\n;;\n;N;U (V)\n" + rows(";{n};{}", *COMMAS), VOLTS, "V"),
    "title with numbers": Case("Calibration 2026-014 of 34401A, 10 V range\nU\n" + rows("{}", *V), VOLTS),
    "title over bare numbers": Case("Resistor 100 ohm, run 2\n\n" + rows("{}", *COMMAS), VOLTS),
    "header with a comma": Case("Voltage, V\n" + rows("{}", *COMMAS), VOLTS, "V"),
    "header over two lines": Case('n,"Reading\n(mV)"\n' + rows("{n},{}", *V), VOLTS, "mV"),
    "note over two lines": Case('n,U,Note\n1,5.0012,"first,\n2,3"\n2,5.0009,\n', "5.0012 5.0009"),
    "inch mark in a note": Case('n,U,Note\n1,5.0012,5" lead\n2,5.0009,\n3,5.0015,6" lead\n', "5.0012 5.0009 5.0015"),
    "error cells": Case("n;U\n1;5,0012\n2;#DIV/0!\n3;5,0009\n4;#N/D\n", "5.0012 5.0009", shown=(3, 5)),
    "a number turned into a date": Case("n;U\n1;5,1\n2;05-feb\n3;5,3\n", "5.1 5.3", shown=(3,)),
    "a counter with a gap": Case("No.,U\n1,5.0012\n2,5.0009\n5,5.0015\n6,5.0011\n", VOLTS),
    "a counter in tens without a header": Case(rows("{n}0\t{}", *V), VOLTS),
    "a counter in another language": Case("Номер;Напряжение, В\n" + rows("{n};{}", *COMMAS), VOLTS),
    "multiplier in the header": Case("n,U (µV)\n1,12.5\n2,12.7\n", "12.5 12.7", "µV"),
    "unknown unit": Case("n,Hardness [HRC]\n1,60.5\n2,60.7\n", "60.5 60.7", "HRC"),
}

CASES = METERS | LOGGERS | BALANCES | SCRIPTS | TYPED | SPREADSHEETS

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

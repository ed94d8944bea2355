"""As meters, loggers and balances write them."""

from tests.instruments.quantities.files.layouts.cases import COMMAS, DEGREES, GRAMS, VOLTS, Case, G, T, V, rows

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

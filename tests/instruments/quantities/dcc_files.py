"""Small made-up DCCs."""


def column(role, values, unit, U=None, k="2", p="0.95"):
    uncertainty = U and (
        "<si:measurementUncertaintyUnivariateXMLList><si:expandedMUXMLList>"
        f"<si:valueExpandedMUXMLList>{U}</si:valueExpandedMUXMLList>"
        f"<si:coverageFactorXMLList>{k}</si:coverageFactorXMLList>"
        f"<si:coverageProbabilityXMLList>{p}</si:coverageProbabilityXMLList>"
        "</si:expandedMUXMLList></si:measurementUncertaintyUnivariateXMLList>"
    )
    return (
        f'<dcc:quantity refType="{role}"><si:realListXMLList><si:valueXMLList>{values}</si:valueXMLList>'
        f"<si:unitXMLList>{unit}</si:unitXMLList>{uncertainty or ''}</si:realListXMLList></dcc:quantity>"
    )


def result(*columns, title="Results"):
    return (
        f"<dcc:result><dcc:name><dcc:content>{title}</dcc:content></dcc:name>"
        f"<dcc:data><dcc:list>{''.join(columns)}</dcc:list></dcc:data></dcc:result>"
    )


def dcc(*results, serial="SN1"):
    return f"""<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si">
    <dcc:administrativeData>
      <dcc:coreData>
        <dcc:uniqueIdentifier>K-77</dcc:uniqueIdentifier><dcc:endPerformanceDate>2025-03-04</dcc:endPerformanceDate>
      </dcc:coreData>
      <dcc:items><dcc:item><dcc:identifications><dcc:identification>
        <dcc:value>{serial}</dcc:value>
      </dcc:identification></dcc:identifications></dcc:item></dcc:items>
      <dcc:calibrationLaboratory><dcc:contact>
        <dcc:name><dcc:content>Made-up Metrology</dcc:content></dcc:name>
      </dcc:contact></dcc:calibrationLaboratory>
    </dcc:administrativeData>
    <dcc:measurementResults><dcc:measurementResult><dcc:results>{"".join(results)}</dcc:results>
    </dcc:measurementResult></dcc:measurementResults></dcc:digitalCalibrationCertificate>""".encode()


VOLTMETER = dcc(
    result(
        column("basic_referenceValue", "1 10", r"\volt"),
        column("basic_measurementError", "12 -95", r"\micro\volt", U="15 18"),
    )
)

"""Every form and field is drawn by the same two templates."""

from django.forms.renderers import TemplatesSetting


class FormRenderer(TemplatesSetting):
    form_template_name = "records/form_fields.html"
    field_template_name = "records/field.html"

from django import template
from django.utils.safestring import SafeString, mark_safe
from markdown_it import MarkdownIt

register = template.Library()


@register.filter
def markdown(text: str) -> SafeString:
    return mark_safe(MarkdownIt("commonmark", {"html": False}).render(text))

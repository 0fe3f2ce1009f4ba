from django import template

from atalaia.doctrine.wording import term

register = template.Library()
register.filter(term)

"""The words that announce a number which only identifies something."""

from segmenter.reading.symbols.deferred import regex
from segmenter.reading.symbols.marks import COLON

LINK = f"(?:号码?|[已就也还]?(?:[改换设变][成为]了?|[为是])|[{COLON}:#“「]| ){{0,4}}$"
# These never count anything, whatever word follows the number.
_NAMES = (
    "[型账帐卡单学工证尾牌房书刊代批货座案税户票柜]号|[邮]编|[密代编证条件货票认验款请取换惠别权机]码"
    "|序列号|流水号|区号|字号|证字第?|身份证|护照|车牌|车次|(?:错误|状态)码|口令|QQ|ID|ISBN|ISSN"
)
CODE_BEFORE = regex(f"(?:{_NAMES}){LINK}")
# These may also be counted, as in 订单1200笔, or run over a range, as in 编号101-150.
THING_BEFORE = regex(
    "(?:[编序]号|[订运工保]单|快递|包裹|发票|合同|账户|货架|货位|[库仓车]位|端口|航班|房间|病房|宿舍|股票"
    f"|[国东南海厦川深山上华]航|航空|波音|空客|骁龙|麒麟|天玑){LINK}|(?:单元|[0-9]号楼|[0-9][栋幢])$"
)

"""The words and signs that stand beside a number, in their folded spelling."""

import re
from collections.abc import Iterable


def any_of(words: Iterable[str]) -> str:
    """A pattern for the longest of these words."""
    ordered = sorted(words, key=lambda word: (-len(word), word))
    return f"(?:{'|'.join(map(re.escape, ordered))})"


def _table(entries: str) -> dict[str, str]:
    rows = (entry.split("=") for entry in entries.split())
    return {sign: name for signs, name in rows for sign in signs.split(",")}


UNITS = _table(
    """
    km,KM,Km,㎞=公里 m=米 dm=分米 cm,CM,㎝=厘米 mm,㎜=毫米 μm,µm,um=微米 nm=纳米 ft=英尺 mi=英里
    km²,km2,㎢=平方公里 m²,m2,㎡=平方米 cm²,cm2,㎠=平方厘米 mm²,mm2=平方毫米 ha=公顷
    km³,km3=立方公里 m³,m3,㎥=立方米 cm³,cm3,㎤=立方厘米 L=升 mL,ml,ML,㎖,cc=毫升 dL,dl=分升
    μL,µL=微升 t=吨 kg,KG,Kg,㎏=千克 g=克 mg,㎎=毫克 μg,µg,ug=微克 ng=纳克 lb,lbs=磅 oz=盎司
    h,hr=小时 min=分钟 s,sec=秒 s²,s2=二次方秒 ms=毫秒 μs,µs=微秒 ns=纳秒
    Hz,hz=赫兹 kHz,KHz=千赫兹 MHz=兆赫兹 GHz=吉赫兹 V=伏 kV,KV=千伏 mV=毫伏 mA=毫安
    mAh=毫安时 Ah=安时 W=瓦 kW,KW,kw=千瓦 MW=兆瓦 GW=吉瓦 kWh,KWh,kwh=千瓦时 Wh=瓦时 Ω=欧姆
    kΩ=千欧 J=焦耳 kJ=千焦 cal=卡 kcal=千卡 eV=电子伏 Pa=帕 hPa=百帕 kPa=千帕 MPa=兆帕
    mmHg=毫米汞柱 N·m=牛米 dB=分贝 mol=摩尔 mmol=毫摩尔 μmol,µmol=微摩尔 hp=马力
    mph=英里每小时 rpm=转每分钟 fps=帧每秒 px=像素
    ℃,°C,°c=摄氏度 ℉,°F=华氏度 °=度
    """
)
# After "per" these letters can only be units.
RATE_UNITS = UNITS | _table("d=天 l=升 a,y,yr=年 H=小时 S=秒")
# Said as they are spelled, but what stands before them is an amount and not a code.
SPELLED_UNITS = (
    "KB", "MB", "GB", "TB", "PB", "kB", "Kb", "Mb", "Gb", "bps", "Kbps", "kbps", "Mbps", "Gbps",
    "bit", "ppm", "dpi", "ppi", "dBm", "IU",
)  # fmt: skip
CURRENCIES = _table(
    """
    ¥=元 RMB,RMB¥,CNY,CN¥=元 $,US$,USD=美元 HK$,HKD=港元 NT$,NTD,TWD=新台币 A$,AU$,AUD=澳元
    C$,CA$,CAD=加元 S$,SGD=新加坡元 MOP$=澳门元 €,EUR=欧元 £,GBP=英镑 JPY,JP¥=日元 ₩,KRW=韩元
    ₽=卢布 ₹=卢比 ฿=泰铢
    """
)
PROPORTIONS = {"%": "百分之", "‰": "千分之", "‱": "万分之"}

# A 2 before one of these counts things, and is 两.
COUNTERS = (
    "(?:"
    "篮板|助攻|小时|钟头|星期|礼拜|公里|公尺|公分|公斤|公升|公顷|公吨|公厘|厘米|毫米|微米|纳米|"
    "毫克|微克|毫升|毫秒|英里|英尺|英寸|英亩|海里|光年|盎司|加仑|立方|台斤|学期|学分|"
    "美元|美金|美分|欧元|英镑|日元|日圆|港元|港币|韩元|卢布|澳元|加元|法郎|新台币|人民币|"
    "["
    "个位名人口只头匹条尾张本册页篇首句字行段章节部集卷套件双对副把支枝根棵株朵片颗粒枚块角毛"
    "分元圆台辆架艘列座栋幢间家所户处项种类样份批组队群次回遍趟场局盘轮圈步下声杯瓶碗盒箱包袋"
    "桶罐勺匙滴顿餐道门封幅面扇盏层排堆串束笔款例起宗股手票球胜负平连金银铜倍成岁天夜晚周年季"
    "代点秒刻米里尺寸吋呎丈斤克吨磅升亩坪度瓦伏卡帧转发剂针胎室厅卫居站国男女子尊码顷省市县地"
    "方者大百千万亿兆"
    "])"
)
# A number before one of these is an amount: never a year, a code or a telephone number.
MEASURE = (
    f"(?:{COUNTERS}|[多余几来两%‰‱]|摄氏|华氏|赫兹|左右|以[上下内]"
    f"|{any_of([*UNITS, *SPELLED_UNITS])}(?![A-Za-z]))"
)

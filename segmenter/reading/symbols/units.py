"""The words and signs that stand beside a number, in their folded spelling."""

import re
from collections.abc import Iterable


def any_of(words: Iterable[str]) -> str:
    """A pattern for the longest of these words. The lookahead makes a failure quick."""
    ordered = sorted(words, key=lambda word: (-len(word), word))
    starts = re.escape("".join(sorted({word[:1] for word in ordered})))
    return f"(?:(?=[{starts}])(?:{'|'.join(map(re.escape, ordered))}))"


def table(entries: str) -> dict[str, str]:
    rows = (entry.split("=") for entry in entries.split())
    return {sign: name for signs, name in rows for sign in signs.split(",")}


_PREFIXES = table("p=皮 n=纳 μ,u=微 m=毫 k,K=千 M=兆 G=吉 T=太")
# A unit of physics, its name, and the prefixes that it is met with.
_PREFIXED = (
    ("V", "伏", "μumkK"), ("A", "安", "nμumk"), ("W", "瓦", "μumkKMGT"), ("Wh", "瓦时", "mkKMGT"),
    ("Ah", "安时", "m"), ("VA", "伏安", "kKM"), ("var", "乏", "kM"), ("Ω", "欧", "mkKM"),
    ("F", "法", "pnμum"), ("H", "亨", "nμum"), ("Hz", "赫兹", "kKMGT"), ("J", "焦", "mkKMG"),
    ("eV", "电子伏", "kMGT"), ("Pa", "帕", "kKMG"), ("N", "牛", "k"), ("Nm", "牛米", "k"),
    ("mol", "摩尔", "pnμum"), ("Sv", "希沃特", "μum"), ("Gy", "戈瑞", "m"), ("T", "特斯拉", "μm"),
    ("S", "西门子", "μ"), ("bar", "巴", "m"), ("Wp", "峰瓦", "kMG"),
)  # fmt: skip
_MONEY_CODES = table(
    """
    RMB,rmb,CNY=元 USD,usd=美元 HKD,hkd=港元 NTD,TWD=新台币 AUD=澳元 CAD=加元 SGD=新加坡元
    EUR=欧元 GBP=英镑 JPY=日元 KRW=韩元
    """
)
UNITS = {
    **{
        prefix + sign: _PREFIXES[prefix] + name for sign, name, some in _PREFIXED for prefix in some
    },
    **{sign: name for sign, name, _ in _PREFIXED if len(sign) > 1},
    **_MONEY_CODES,
    **table(
        """
        km,KM,Km,㎞=公里 m=米 dm=分米 cm,CM,㎝=厘米 mm,㎜=毫米 μm,um=微米 nm=纳米 ft=英尺 mi=英里
        km²,km2,㎢=平方公里 m²,m2,㎡=平方米 cm²,cm2,㎠=平方厘米 mm²,mm2=平方毫米 ha=公顷
        km³,km3=立方公里 m³,m3,㎥=立方米 cm³,cm3,㎤=立方厘米 L=升 mL,ml,ML,㎖,cc=毫升 dL,dl=分升
        μL,μl,uL,ul=微升 t=吨 kg,KG,Kg,㎏=千克 g=克 mg,㎎=毫克 μg,ug,mcg=微克 ng=纳克 lb,lbs=磅
        oz=盎司 gal=加仑 h,hr=小时 min=分钟 s,sec=秒 s²,s2=二次方秒 ms=毫秒 μs=微秒 ns=纳秒
        hz,HZ=赫兹 khz=千赫兹 mhz,Mhz,MHZ=兆赫兹 ghz,Ghz,GHZ=吉赫兹 V=伏 kv=千伏 kva=千伏安
        mah,mAH,MAH=毫安时 AH=安时 W=瓦 kw,Kw=千瓦 kwh,Kwh,KWH=千瓦时 Ω=欧姆 uf=微法 J=焦耳
        kj=千焦 cal=卡 kcal,Kcal=千卡 hPa=百帕 kpa,Kpa=千帕 mpa,Mpa=兆帕 mmHg=毫米汞柱
        atm=标准大气压 psi=磅每平方英寸 kgf=千克力 dB,db=分贝 hp=马力 lm=流明 lx,lux=勒克斯
        cd=坎德拉 nit,nits=尼特 Bq=贝克勒尔 rad=弧度 mph=英里每小时 rpm=转每分钟 fps=帧每秒 px=像素
        ℃,°C,°c=摄氏度 ℉,°F=华氏度 °=度
        """
    ),
}
# A product of two units may be written with a dot: kW·h, N·m.
UNITS |= {
    sign[:-1] + dot + sign[-1]: name
    for sign, name in UNITS.items()
    if sign.endswith(("Wh", "wh", "Ah", "VA", "Nm"))
    for dot in "·.*"
}
# After "per" these letters can only be units.
RATE_UNITS = UNITS | table("d=天 l=升 a,y,yr=年 H=小时 S=秒")
# Said as they are spelled, but what stands before them is an amount and not a code.
SPELLED_UNITS = (
    "KB", "MB", "GB", "TB", "PB", "kB", "Kb", "Mb", "Gb", "bps", "Kbps", "kbps", "Mbps", "Gbps",
    "bit", "ppm", "dpi", "ppi", "dBm", "IU",
)  # fmt: skip
CURRENCIES = _MONEY_CODES | table(
    """
    ¥,RMB¥,CN¥=元 $,US$=美元 HK$=港元 NT$=新台币 A$,AU$=澳元 C$,CA$=加元 S$=新加坡元 MOP$=澳门元
    €=欧元 £=英镑 JP¥=日元 ₩=韩元 ₽=卢布 ₹=卢比 ฿=泰铢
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
    "碟摞瓣沓捆簇丛缕绺撮捧坨锅盆壶缸坛筐篓箩笼屉盅桌窝伙锭穗垛柄桩阕茬丸畦垄"
    "])"
)
# These count too, but so often start another word that they say nothing about a longer number.
WEAK_COUNTERS = (
    "(?:[拨叠扎团篮担挑帮截枪拳脚刀棒杆堵床顶身具管则出幕曲通番宿任记招格贴帖味听厢车船派波眼孔尾枝]"
    "(?![打号款加现来去门部份体理线目过知舍务录式子道长])|星|[小整长满厚薄]" + COUNTERS + ")"
)
# A number before one of these is an amount: never a year, a code or a telephone number.
MEASURE = (
    f"(?:{COUNTERS}|[多余几来两%‰‱]|摄氏|华氏|赫兹|左右|以[上下内]"
    f"|{any_of([*UNITS, *SPELLED_UNITS])}(?![A-Za-z]))"
)

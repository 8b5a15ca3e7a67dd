"""Looking ahead: headroom, forecasts and what-ifs.

Nothing here knows a method's formula. Each question is answered by supposing some usage and having
`judge` give its verdict on that.
"""

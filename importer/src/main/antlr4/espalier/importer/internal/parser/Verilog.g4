/*
 * The interface of a Verilog or SystemVerilog module. The lexer takes any text. The parser gets
 * single headers and declarations, after preprocessing and without attributes.
 *
 * Values and dimensions are first matched as runs of tokens and then parsed by `value` and `range`,
 * so that one which is not understood matters only if a port depends on it.
 *
 * Type names such as `logic` and `int` are identifiers here, since Verilog-2005 leaves them free.
 */
grammar Verilog;

header        : ('module' | 'macromodule') ID? moduleName=(ID | SYSTEM_ID)
                (imports ';')* parameterList? portList? ';' EOF ;
parameterList : '#' '(' (parameter (',' parameter)*)? ','? ')' ;
parameter     : keyword=('parameter' | 'localparam')? (isType='type' | dataType)? declarator ;

// Yosys's libraries write (...) for a list of whatever ports the body declares.
portList : '(' (open='...' | (port (',' port)*)? ','?) ')' ;

port
  : direction? netKind? dataType? declarator  # dataPort
  | ID '.' ID declarator                      # interfacePort
  ;

declaration
  : keyword=('parameter' | 'localparam') (isType='type' | dataType)? declarators EOF  # parameters
  | 'typedef' dataType declarator ';' EOF                                             # typedef
  | imports ';' EOF                                                                   # importing
  | direction netKind? dataType? declarators EOF                                      # ports
  | (netKind strength? ('vectored' | 'scalared')? dataType? delay? | dataType) declarators EOF # nets
  ;

imports     : 'import' importItem (',' importItem)* ;
importItem  : ID '::' (name | '*') ;
direction   : 'input' | 'output' | 'inout' ;
strength    : group ;
delay       : '#' (group | DECIMAL | REAL | ID) ;
declarators : declarator (',' declarator)* ';' ;
declarator  : name dimension* ('=' initialiser)? ;

netKind
  : 'wire' | 'tri' | 'tri0' | 'tri1' | 'triand' | 'trior' | 'trireg' | 'wand' | 'wor' | 'uwire'
  | 'supply0' | 'supply1' | 'var'
  ;

dataType   : baseType signing? dimension* | signing dimension* | dimension+ ;
wholeType  : dataType EOF ;
signing    : 'signed' | 'unsigned' ;
member     : dataType declarators ;
enumerator : name ('=' initialiser)? ;
dimension  : '[' anything* ']' ;

baseType
  : (ID '::')? ID                                                  # namedType
  | keyword=('struct' | 'union') 'packed' signing? '{' member+ '}' # packedType
  | 'enum' dataType? '{' enumerator (',' enumerator)* '}'          # enumType
  ;

initialiser : (group | ~('(' | ')' | '[' | ']' | '{' | '}' | ',' | ';'))+ ;
group       : '(' anything* ')' | '[' anything* ']' | '{' anything* '}' ;
anything    : group | ~('(' | ')' | '[' | ']' | '{' | '}') ;

value : expression EOF ;
range : '[' expression ':' expression ']' EOF ;
sizes : '[' expression (':' expression)? ']' EOF ;

expression
  : primary                                                                          # operand
  | op=('+' | '-' | '!' | '~' | '&' | '|' | '^' | '~&' | '~|' | '~^' | '^~') expression # unary
  | expression op='**' expression                                                    # binary
  | expression op=('*' | '/' | '%') expression                                       # binary
  | expression op=('+' | '-') expression                                             # binary
  | expression op=('<<' | '>>' | '<<<' | '>>>') expression                           # binary
  | expression op=('<' | '<=' | '>' | '>=') expression                               # binary
  | expression op=('==' | '!=' | '===' | '!==') expression                           # binary
  | expression op='&' expression                                                     # binary
  | expression op=('^' | '~^' | '^~') expression                                     # binary
  | expression op='|' expression                                                     # binary
  | expression op='&&' expression                                                    # binary
  | expression op='||' expression                                                    # binary
  | <assoc=right> expression '?' expression ':' expression                           # conditional
  ;

primary
  : (DECIMAL? BASED | DECIMAL | FILL)                          # integer
  | REAL                                                       # real
  | STRING                                                     # string
  | (ID '::')? name                                            # reference
  | (SYSTEM_ID | (ID '::')? ID) '(' expressions? ')'           # call
  | '(' expression ')'                                         # parenthesised
  | '{' expression (',' expressions | '{' repeated=expressions '}')? '}' # concatenation
  | signing '\'' '(' expression ')'                            # signCast
  | primary '\'' '(' expression ')'                            # cast
  | primary '[' expression (op=(':' | '+:' | '-:') expression)? ']' # select
  ;

expressions : expression (',' expression)* ;

// These are keywords of SystemVerilog alone.
name : ID | 'type' | 'var' | 'import' | 'packed' | 'struct' | 'union' | 'enum' | 'typedef' ;

ID        : [a-zA-Z_] NAME_PART* | '\\' [!-~]+ ;
SYSTEM_ID : '$' NAME_PART+ ;
DECIMAL   : DIGITS ;
REAL      : DIGITS ('.' DIGITS EXPONENT? | EXPONENT) ;
FILL      : '\'' [01xXzZ] ;
STRING    : '"' ('\\' . | ~["\\\n])* '"' ;

BASED
  : '\'' [sS]? ([dD] ([ \t]* (DIGITS | [xXzZ?] '_'*))? | [bBoO] ([ \t]* [0-9xXzZ?_]+)?
  | [hH] ([ \t]* [0-9a-fA-FxXzZ?_]+)?)
  ;

DIRECTIVE   : '`' [a-zA-Z_] NAME_PART* ;
MACRO_PASTE : '``' ;
MACRO_QUOTE : '`"' ;

NEWLINE      : '\n' -> channel(HIDDEN) ;
CONTINUATION : ('//' ~[\n]*)? '\\' [ \t]* '\n' -> skip ;
SPACE        : [ \t\f\u000B\u00A0\uFEFF]+ -> skip ;
COMMENT      : ('//' ~[\n]* | '/*' COMMENT_TEXT '*'+ '/') -> skip ;
OPEN_COMMENT : '/*' COMMENT_TEXT '*'* EOF ;
OPEN_STRING  : '"' ('\\' . | ~["\\\n])* ;
OTHER        : '`\\`"' | '++' | '--' | . ;

fragment NAME_PART    : [a-zA-Z0-9_$] ;
fragment DIGITS       : [0-9] [0-9_]* ;
fragment EXPONENT     : [eE] [+-]? DIGITS ;
fragment COMMENT_TEXT : (~'*' | '*'+ ~[*/])* ;
